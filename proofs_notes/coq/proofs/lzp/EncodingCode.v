(** Proofs: factors.encode writes LZP's state in few bits, and factors.decode reads it back. *)

From Stringpred Require Export FactorsCode BitsCode WordsCode.
From Stringpred Require Py_factors.

Definition entry_size (e : entry) : nat :=
  match e with inl _ => 1 | inr c => Z.to_nat (Py_factors.Copy'length c) end.

(** The code of an entry whose factor starts at [l], and of a list of them. *)
Definition entry_code (alphabet : word) (l : nat) (e : entry) : str :=
  gamma_code (entry_size e) ++
  match e with
  | inl a => bounded_code (place Nat.eq_dec alphabet a) (length alphabet)
  | inr c => bounded_code (Z.to_nat (Py_factors.Copy'source c)) l
  end.

Fixpoint factors_code (alphabet : word) (l : nat) (R : list entry) : str :=
  match R with
  | [] => []
  | e :: R => entry_code alphabet l e ++ factors_code alphabet (l + entry_size e) R
  end.

Lemma entry_size_ok {e u f} : stands_for e u f -> entry_size e = length f.
Proof. intros [(a & -> & ->)|(j & -> & _)]; auto. apply Nat2Z.id. Qed.

Lemma factors_code_snoc alphabet {R fs} e : lists R fs ->
  factors_code alphabet 0 (R ++ [e]) = factors_code alphabet 0 R ++ entry_code alphabet (length (concat fs)) e.
Proof.
  intros L. assert (Sum : length (concat fs) = 0 + list_sum (map entry_size R)).
  { induction L as [|R fs d f _ IH S] using lists_induction; auto.
    rewrite concat_snoc, app_length, map_app, list_sum_app, <- (entry_size_ok S). simpl in *. lia. }
  rewrite Sum. clear. generalize 0 as l. induction R as [|d R IH]; intros l; simpl.
  - now rewrite app_nil_r, Nat.add_0_r.
  - now rewrite IH, app_assoc, Nat.add_assoc.
Qed.

Lemma factors_code_is_bits alphabet R : forall l, is_bits (factors_code alphabet l R).
Proof.
  induction R as [|e R IH]; intros l; [easy|]. apply is_bits_app; auto.
  apply is_bits_app; [apply is_bits_gamma_code|]. destruct e; apply is_bits_bounded_code.
Qed.

Lemma length_factors_code alphabet n {R fs} : lists R fs -> length (concat fs) <= n ->
  length (factors_code alphabet 0 R)
    <= length fs * (1 + max (ceil_log 2 (length alphabet)) (2 * Nat.log2 n + ceil_log 2 n)).
Proof.
  induction 1 as [|R fs e f L IH S] using lists_induction; auto.
  rewrite concat_snoc, (factors_code_snoc _ _ L), !app_length, Nat.mul_add_distr_r. intros Fit.
  apply Nat.add_le_mono; [apply IH; lia|]. clear IH. unfold entry_code.
  rewrite app_length, length_gamma_code, (entry_size_ok S).
  destruct S as [(a & -> & ->)|(j & -> & _)]; rewrite length_bounded_code; cbn [length].
  - change (Nat.log2 1) with 0. lia.
  - pose proof (Nat.log2_le_mono (length f) n).
    enough (ceil_log 2 (length (concat fs)) <= ceil_log 2 n) by lia.
    apply (ceil_log_le (le_n 2)). transitivity n; [lia|]. now apply (ceil_log_le (le_n 2)).
Qed.

Section Coding.
  Context {fuel : nat} {alphabet : word} {R : list entry} {fs : list word} (L : lists R fs).
  Context (Over : incl (concat fs) alphabet) (Fuel : S (length (concat fs)) < fuel) (Wide : length alphabet < fuel).

  Lemma encode_ok : Py_factors.encode fuel R alphabet = Ok (factors_code alphabet 0 R).
  Proof.
    unfold Py_factors.encode. rewrite require_entries_ok. cbn [bind]. set (turns := for_ _ _ _).
    enough (turns = Ok (factors_code alphabet 0 R, len (concat fs))) as -> by easy. subst turns.
    revert Over Fuel. pattern R, fs. revert L. apply lists_induction; auto. intros Q gs e f L IH S.
    rewrite concat_snoc, app_length, len_app. intros [Old New]%incl_app_inv Fuel.
    rewrite for_app, IH, (factors_code_snoc _ _ L) by (auto; lia). clear IH. cbn [bind for_].
    pose proof (factor_not_empty _ _ _ S). rewrite (entry_length_ok _ S). cbn [bind].
    unfold len at 1. rewrite gamma_ok by lia. unfold entry_code. rewrite (entry_size_ok S), app_assoc.
    destruct S as [(a & -> & ->)|(j & -> & Long & Early & _)];
      cbn [bind is_inr negb as_inl as_inr Py_factors.Copy'length Py_factors.Copy'source]; unfold len.
    - pose proof (New a (in_eq _ _)) as Known. pose proof (place_lt Nat.eq_dec _ _ Known).
      rewrite index_of_ok by easy. cbn [bind]. now rewrite bounded_ok by lia.
    - now rewrite (proj2 (Z.ltb_lt _ _)), bounded_ok, Nat2Z.id by lia.
  Qed.

  Lemma decode_ok : Py_factors.decode fuel (factors_code alphabet 0 R) alphabet = Ok R.
  Proof.
    unfold Py_factors.decode. rewrite BitReader_new_ok by apply factors_code_is_bits. cbn [bind].
    match goal with |- loop _ ?b _ ?a = _ => set (body := b); set (after := a) end.
    enough (Turns : length R <= length (concat fs) /\ forall more rest,
      loop (length R + more) body (reader_at [] (factors_code alphabet 0 R ++ rest), 0%Z, []) after =
      loop more body (reader_at (factors_code alphabet 0 R) rest, len (concat fs), R) after).
    { destruct Turns as [Few Turns]. specialize (Turns (S (fuel - S (length R))) []).
      replace (length R + _) with fuel in Turns by lia. rewrite app_nil_r in Turns. rewrite Turns.
      cbn [loop]. unfold body at 1. now rewrite BitReader_at_end_ok. }
    revert Over Fuel. pattern R, fs. revert L. apply lists_induction; auto. intros Q gs e f L IH S.
    rewrite concat_snoc, !app_length, len_app, (factors_code_snoc _ _ L). intros [Old New]%incl_app_inv Fuel.
    pose proof (factor_not_empty _ _ _ S). destruct IH as [Few IH]; [easy|lia|]. split; [simpl; lia|].
    intros more rest. rewrite <- Nat.add_assoc, <- app_assoc, IH. clear IH. cbn [length Nat.add loop].
    unfold body at 1, entry_code. rewrite BitReader_at_end_ok, (entry_size_ok S), <- app_assoc.
    replace (is_empty _) with false by (unfold gamma_code; now destruct (Nat.log2 _)).
    cbn [bind negb]. rewrite BitReader_gamma_ok by lia. cbn [bind]. rewrite (eqb_nat _ 1), (app_assoc (factors_code _ _ _)).
    destruct S as [(a & -> & ->)|(j & -> & Long & Early & _)]; cbn [length Nat.eqb Py_factors.Copy'source].
    - pose proof (New a (in_eq _ _)) as Known. pose proof (place_lt Nat.eq_dec _ _ Known).
      unfold len at 1. rewrite BitReader_bounded_ok by lia. cbn [bind]. now rewrite (getitem_nat 0), nth_place.
    - rewrite (proj2 (Nat.eqb_neq _ _)), Nat2Z.id by lia. unfold len at 1. now rewrite BitReader_bounded_ok by lia.
  Qed.
End Coding.
