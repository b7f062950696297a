(** Proofs: the bit string of a state, its length, and what a decoder can rely on. *)

From Stringpred Require Export BitCodes HdpStateSize.

Definition indices_code (bound : nat) (y : word) : str := flat_map (fun i => bounded_code i bound) y.

Section Encoding.
  Context (k : nat) (alphabet x : word).
  Notation entries := (entries k alphabet x).
  Notation buffer := (buffer k alphabet x).
  Notation size := (size k alphabet x).

  Definition level_code (j : nat) : str :=
    gamma_code (S (length (buffer j))) ++ gamma_code (S (length (entries j))) ++
    flat_map (indices_code (size j)) (buffer j :: entries j).

  Definition state_code : str := flat_map level_code (seq 0 (height k (length x))).

  Lemma is_bits_state_code : is_bits state_code.
  Proof.
    unfold state_code, level_code, indices_code.
    auto 7 using is_bits_flat_map, is_bits_app, is_bits_gamma_code, is_bits_bounded_code.
  Qed.

  Context (Hk : 2 <= k).

  Lemma length_indices_code bound y : length (indices_code bound y) = length y * ceil_log 2 bound.
  Proof. apply length_flat_map. intros. apply length_bounded_code. Qed.

  Lemma length_level_code j : length (level_code j) = level_bits k alphabet x j.
  Proof.
    unfold level_code, level_bits. cbn [flat_map].
    rewrite !app_length, !length_gamma_code, length_indices_code, !Nat.add_1_r.
    rewrite (length_flat_map _ _ (k * ceil_log 2 (size j))); [lia|].
    intros e He. now rewrite length_indices_code, (length_entry k alphabet Hk x j).
  Qed.

  Lemma length_state_code : length state_code = state_bits k alphabet x.
  Proof.
    unfold state_code, state_bits. induction (seq _ _) as [|j l IH]; auto.
    cbn [flat_map]. now rewrite app_length, IH, length_level_code.
  Qed.

  Context (Over : incl x alphabet).

  (** D^(j+1) holds distinct tuples of k indices. *)
  Lemma entries_few j : 0 < size j -> length (entries j) <= size j ^ min k (length (entries j)).
  Proof.
    intros Pos. assert (Few : length (entries j) <= size j ^ k).
    { replace (size j ^ k) with (length (tuples (seq 0 (size j)) k)).
      - apply NoDup_incl_length; [apply firsts_NoDup|]. intros e He.
        rewrite <- (length_entry k alphabet Hk x j e He) at 2.
        apply (entry_over k alphabet Hk x Over) in He. unfold word_over in He.
        induction e as [|i e IH]; [now left|]. apply in_flat_map. exists i. split.
        + apply in_seq. specialize (He i (in_eq _ _)). lia.
        + apply in_map. auto with datatypes.
      - generalize (size j). intros n. clear. induction k as [|r IH]; auto. cbn [tuples].
        rewrite (length_flat_map _ _ (n ^ r)), seq_length; auto. intros. now rewrite map_length. }
    apply Nat.min_case; auto. destruct (Nat.eq_dec (size j) 1) as [E|].
    - now rewrite E, Nat.pow_1_l in *.
    - apply Nat.lt_le_incl, Nat.pow_gt_lin_r. lia.
  Qed.

  Lemma size_zero j : alphabet <> [] -> size j = 0 <-> height k (length x) <= j.
  Proof.
    intros Some. destruct j; simpl; rewrite length_zero_iff_nil; [|now apply entries_nil].
    pose proof (height_pos k Hk (length x)). split; [easy|lia].
  Qed.
End Encoding.
