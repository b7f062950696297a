(** Proofs: the LZP mistake bound.

    The quantity 2^mistakes * max(1, voters) never grows while the last factor
    does, and grows at most 2n-fold when a factor starts. *)

From Stringpred Require Export AppendixD Lz77Proofs.

Lemma ballots_le x : length (lzp_ballots x) <= length x.
Proof.
  unfold lzp_ballots, continuations. rewrite map_length.
  etransitivity; [apply filter_length_le|]. rewrite seq_length. lia.
Qed.

Lemma lzp_step x a :
  lzc (x ++ [a]) = S (lzc x) \/
  (lzc (x ++ [a]) = lzc x /\ 0 < votes (lzp_ballots x) a /\
   length (lzp_ballots (x ++ [a])) = votes (lzp_ballots x) a).
Proof.
  destruct (lz77_invariant x) as [->|(fs & w & E & X & _)]; auto.
  unfold lzc, lzp_ballots. rewrite lz77_snoc, E. unfold lz77_update.
  rewrite last_last, removelast_last, concat_snoc, <- X. destruct in_dec as [I|I].
  - right. rewrite last_last, !app_length. split; auto. split; [now apply count_occ_In|].
    apply continuations_snoc. rewrite X, app_length. lia.
  - left. rewrite (app_length (fs ++ [w])). simpl. lia.
Qed.

Theorem lzp_mistake_bound_proof : lzp_mistake_bound.
Proof.
  intros sigma x guess Over Follows.
  enough (H : forall t, t <= length x ->
    2 ^ errors x guess t * max 1 (length (lzp_ballots x.[0 : t]))
      <= (2 * length x) ^ lzc x.[0 : t]).
  { specialize (H _ (le_n _)). rewrite slice_all in H.
    change (mistakes x guess) with (errors x guess (length x)). nia. }
  induction t as [|t IH]; intros Ht; [easy|]. specialize (IH ltac:(lia)).
  pose proof (ballots_le x.[0 : S t]) as Few. rewrite length_slice in Few.
  pose proof (halving _ _ _ x.[t] (Follows t Ht) (Over _ (nth_In _ _ Ht))) as Half.
  pose proof (votes_le (lzp_ballots x.[0 : t]) x.[t]) as Fewer.
  rewrite errors_S, Nat.pow_add_r, <- Nat.mul_assoc. rewrite slice_snoc in * by lia.
  destruct (lzp_step x.[0 : t] x.[t]) as [->|(-> & Some & ->)].
  - rewrite Nat.pow_succ_r', (Nat.mul_comm (2 * _)). apply Nat.mul_le_mono; [nia|].
    destruct (_ =? _); cbn [Nat.pow]; lia.
  - etransitivity; [|exact IH]. apply Nat.mul_le_mono_l.
    destruct (Nat.eqb_spec (guess t) x.[t]); cbn [Nat.pow]; lia.
Qed.
