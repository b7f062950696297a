(** Proofs: Example 4.1. *)

From Stringpred Require Export Section4 Building.

Notation u := fibonacci_block (only parsing).

Lemma fibonacci_SS j : u (S (S j)) = u (S j) ++ u j.
Proof. reflexivity. Qed.

Lemma two_step_ind (P : nat -> Prop) :
  P 0 -> P 1 -> (forall j, P j -> P (S j) -> P (S (S j))) -> forall j, P j.
Proof. intros ? ? ? j. enough (P j /\ P (S j)) by easy. induction j; intuition. Qed.

Theorem fibonacci_blocks_converge_proof : fibonacci_blocks_converge.
Proof.
  intros j. split; [destruct j; [now exists [1]|now exists (u j)]|].
  induction j using two_step_ind; auto. rewrite fibonacci_SS, app_length. lia.
Qed.

Lemma fibonacci_prefix i j : i <= j -> prefix (u i) (u j).
Proof.
  induction 1 as [|j _ [v E]]; [exists []; now rewrite app_nil_r|].
  destruct (fibonacci_blocks_converge_proof j) as [[w ->] _]. exists (v ++ w). now rewrite E, app_assoc.
Qed.

Lemma fibonacci_keys j q : In q (map fst (fibonacci_rules j)) <-> 1 <= q <= j.
Proof. induction j as [|j IH]; simpl; [lia|]. rewrite IH. lia. Qed.

Lemma fibonacci_rule j q : S q <= j ->
  In (S q, [fibonacci_node (S q); fibonacci_node q]) (fibonacci_rules j).
Proof. induction 1; [now left|now right]. Qed.

Lemma fibonacci_spells j i : i <= j -> spells (fibonacci_rules j) [fibonacci_node (S i)] (u i).
Proof.
  induction i as [| |i IH0 IH1] using two_step_ind; intros Hi; [repeat constructor| |];
    apply (spells_rule _ _ _ _ (fibonacci_rule j _ Hi)); [repeat constructor|].
  rewrite fibonacci_SS. apply (spells_app _ [_] [_]); [apply IH1|apply IH0]; lia.
Qed.

Theorem fibonacci_length_proof : fibonacci_length.
Proof.
  intros j. split.
  - rewrite Nat.add_comm. induction j as [| |j IH0 IH1] using two_step_ind; auto.
    now rewrite fibonacci_SS, app_length, IH0, IH1.
  - pose proof (fibonacci_spells j j (le_n _)) as Value. split; [split; auto|]; cbn [rules].
    + apply is_slp_intro; cbn [rules root]; [|exact (spells_defined _ _ _ Value)|].
      * clear. induction j as [|j IH]; [apply grammar_nil|].
        apply grammar_cons; auto; [rewrite fibonacci_keys; lia|]. intros p Hp. apply fibonacci_keys.
        destruct j as [|[|j]], Hp as [E|[E|[]]]; inversion E; lia.
      * intros [|q] Hq%fibonacci_keys; [lia|]. destruct (Nat.eq_dec (S q) j) as [<-|]; auto.
        right. eexists _, _. split; [apply (fibonacci_rule j (S q)); lia|now left].
    + clear. induction j; auto. cbn [fibonacci_rules]. rewrite edges_cons. simpl. lia.
Qed.

Lemma fibonacci_doubles h : 2 ^ S h <= length (u (S (2 * h))).
Proof.
  induction h as [|h IH]; auto. replace (2 * S h) with (S (S (2 * h))) by lia.
  rewrite !fibonacci_SS, !app_length, Nat.pow_succ_r'. lia.
Qed.

Theorem fibonacci_slc_bound_proof : fibonacci_slc_bound.
Proof.
  intros x i Hx. pose proof (proj1 (ceil_log_le (le_n 2) (length x) _) (le_n _)) as Fit.
  destruct (ceil_log 2 (length x)) as [|h]; [now apply slc_short|].
  pose proof (fibonacci_doubles h). set (j := S (2 * h)) in *.
  apply (slc_weaken x (2 * (2 * j))); [|lia]. apply (slc_prefix x (u j)).
  - apply prefix_iff in Hx as [Le Same]. apply prefix_iff. split; [lia|]. intros t Ht. rewrite Same by easy.
    destruct (Nat.le_ge_cases i j) as [L|L]; apply fibonacci_prefix, prefix_iff in L as [_ L];
      [|symmetry]; apply L; lia.
  - destruct (fibonacci_length_proof j) as (_ & Derives & Size). eexists. split; [exact Derives|lia].
Qed.
