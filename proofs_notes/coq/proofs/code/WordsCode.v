(** Proofs: words.py. *)

From Coq Require Import Permutation Sorted.
From Stringpred Require Export NatCodeFacts Runs.
From Stringpred Require Import SortFacts.
From Stringpred Require Py_words.

Lemma list_eqb_words u v : list_eqb Nat.eqb u v = word_eqb u v.
Proof. apply eq_true_iff_eq. rewrite word_eqb_iff. apply list_eqb_eq. exact Nat.eqb_eq. Qed.

Lemma contains_symbol l a : contains Nat.eqb l a = if in_dec Nat.eq_dec a l then true else false.
Proof. now rewrite <- (contains_dec _ compares_symbols), map_id. Qed.

Lemma is_prefix_ok fuel u v : Py_words.is_prefix fuel u v = Ok (prefixb u v).
Proof.
  unfold Py_words.is_prefix, len, prefixb. rewrite slice_to_nat, list_eqb_words. f_equal.
  apply eq_true_iff_eq. now rewrite !word_eqb_iff.
Qed.

Lemma index_of_ok fuel a alphabet : In a alphabet ->
  Py_words.index_of fuel a alphabet = Ok (Z.of_nat (place Nat.eq_dec alphabet a)).
Proof.
  intros H. unfold Py_words.index_of. cbv zeta. rewrite contains_symbol. destruct in_dec; [|easy].
  now rewrite <- (index_in_place _ compares_symbols), map_id.
Qed.

Lemma require_alphabet_ok fuel alphabet : is_alphabet alphabet ->
  Py_words.require_alphabet fuel alphabet = Ok tt.
Proof.
  intros [Some Once]. unfold Py_words.require_alphabet, len. rewrite eqb_zero.
  destruct (Nat.eqb_spec (length alphabet) 0) as [E%length_zero_iff_nil|_]; [easy|].
  rewrite <- (sorted_by_permutes Nat.ltb (fun a => a)) in Once. cbv zeta.
  induction Once as [|a [|b l] New _ IH]; auto. cbn [pairwise combine tl for_].
  destruct (Nat.eqb_spec a b) as [->|]; [destruct New; apply in_eq|exact IH].
Qed.
