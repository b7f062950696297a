(** Proofs: Example 3.1. The first digit of a position says in which half of u_(n+1) it lies. *)

From Stringpred Require Export Section3 AutomataProofs.

Lemma thue_morse_length n : length (thue_morse n) = 2 ^ n.
Proof. induction n; auto. cbn [thue_morse Nat.pow]. rewrite app_length, map_length. lia. Qed.

Lemma parity_succ a : S a mod 2 = 1 - a mod 2.
Proof.
  pose proof (Nat.div_mod a 2). pose proof (Nat.div_mod (S a) 2).
  pose proof (Nat.mod_upper_bound a 2). pose proof (Nat.mod_upper_bound (S a) 2). lia.
Qed.

Lemma thue_morse_symbol n : forall i, i < 2 ^ n -> (thue_morse n).[i] = list_sum (digits 2 n i) mod 2.
Proof.
  induction n as [|n IH]; intros i Hi; [now replace i with 0 by (cbn in Hi; lia)|].
  cbn [thue_morse Nat.pow] in *. pose proof (thue_morse_length n) as L. rewrite <- (Nat.add_1_r n).
  destruct (lt_dec i (2 ^ n)).
  - rewrite app_nth1, IH by lia. replace i with (2 ^ n * 0 + i) at 2 by lia. now rewrite digits_app.
  - rewrite app_nth2, (nth_indep _ 0 (1 - 0)), (map_nth (fun a => 1 - a)), L, IH
      by (rewrite ?map_length; lia).
    replace i with (2 ^ n * 1 + (i - 2 ^ n)) at 2 by lia. rewrite digits_app by lia.
    symmetry. apply parity_succ.
Qed.

Lemma parity_output w : output parity_automaton w = list_sum w mod 2.
Proof.
  change (reach parity_automaton w = list_sum w mod 2). induction w using rev_ind; auto.
  rewrite reach_snoc, IHw, list_sum_app. cbn [delta parity_automaton list_sum fold_right].
  now rewrite Nat.add_mod_idemp_l, Nat.add_0_r.
Qed.

Theorem thue_morse_digit_sum_proof : thue_morse_digit_sum.
Proof.
  intros n. split; [apply thue_morse_length|]. intros i Hi w.
  rewrite !parity_output, thue_morse_symbol by auto. fold w. repeat split. f_equal.
  induction w; auto. cbn [rev]. rewrite list_sum_app. simpl. lia.
Qed.

Lemma thue_morse_begins n : exists rest, thue_morse (S n) = 0 :: 1 :: rest.
Proof.
  induction n as [|n [rest E]]; [now exists []|]. remember (S n) as m. cbn [thue_morse].
  rewrite E. cbn [app]. eauto.
Qed.

Theorem thue_morse_automaticity_proof : thue_morse_automaticity.
Proof.
  intros n Hn. split.
  - exists parity_automaton, n. repeat split; rewrite ?thue_morse_length; auto.
    + simpl. lia.
    + intros q d _ _. now apply Nat.mod_upper_bound.
    + intros t Ht. now rewrite parity_output, thue_morse_symbol.
  - intros M m G. destruct n as [|n]; [lia|]. destruct (thue_morse_begins n) as [rest E].
    pose proof (entry_lt (le_n 2) G 0) as Lt. destruct G as (_ & _ & Out). rewrite E in Out.
    pose proof (Lt 0) as A. pose proof (Lt 1) as B. unfold entry in A, B. rewrite Nat.sub_0_r in A, B.
    enough (reach M (digits 2 m 0) <> reach M (digits 2 m 1)) by lia. intros Same.
    pose proof (Out 0) as Zero. specialize (Out 1). unfold output in *. rewrite Same in Zero.
    cbn [length nth] in *. lia.
Qed.

Theorem equation_14_fails_proof : equation_14_fails.
Proof.
  split; [|intros M m [[H _] _]; lia].
  exists {| states := 1; q0 := 0; delta _ _ := 0; tau _ := 0 |}, 0.
  repeat split; try (simpl; lia). now intros [|[|t]].
Qed.
