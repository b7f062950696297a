(** Proofs: the LZP mistake bounds.

    The quantity mistakes + log voters never grows while the last factor does,
    and grows by at most log n + 1 when a factor starts. For the lower bound,
    each factor is a new letter, or the last one, or is followed by a mistake. *)

From Stringpred Require Export AppendixD Lz77Proofs.

Lemma ballots_le x : length (lzp_ballots x) <= length x.
Proof.
  unfold lzp_ballots, continuations. rewrite map_length.
  etransitivity; [apply filter_length_le|]. rewrite seq_length. lia.
Qed.

Lemma lzp_step x a :
  (lzc (x ++ [a]) = S (lzc x) /\ votes (lzp_ballots x) a = 0 /\
   lzp_ballots (x ++ [a]) = continuations (x ++ [a]) [a]) \/
  (lzc (x ++ [a]) = lzc x /\ 0 < votes (lzp_ballots x) a /\
   length (lzp_ballots (x ++ [a])) = votes (lzp_ballots x) a).
Proof.
  destruct (lz77_invariant x) as [->|(fs & w & E & X & _)]; auto.
  unfold lzc, lzp_ballots. rewrite lz77_snoc, E. unfold lz77_update.
  rewrite last_last, removelast_last, concat_snoc, <- X. destruct in_dec as [I|I].
  - right. rewrite last_last, !app_length. split; auto. split; [now apply count_occ_In|].
    apply continuations_snoc. rewrite X, app_length. lia.
  - left. rewrite last_last, (app_length (fs ++ [w])). split; [simpl; lia|].
    split; auto. now apply count_occ_not_In.
Qed.

Theorem lzp_mistake_bound_rounded_proof : lzp_mistake_bound_rounded.
Proof.
  intros sigma x guess Over Follows.
  enough (H : forall t, t <= length x ->
    errors x guess t + Nat.log2 (length (lzp_ballots x.[0 : t]))
      <= lzc x.[0 : t] * (Nat.log2 (length x) + 1)).
  { specialize (H _ (le_n _)). rewrite slice_all in H.
    change (mistakes x guess) with (errors x guess (length x)). lia. }
  induction t as [|t IH]; intros Ht; [easy|]. specialize (IH ltac:(lia)).
  assert (Few : Nat.log2 (length (lzp_ballots x.[0 : S t])) <= Nat.log2 (length x)).
  { apply Nat.log2_le_mono. rewrite ballots_le, length_slice. lia. }
  pose proof (halving _ _ _ x.[t] (Follows t Ht) (Over _ (nth_In _ _ Ht))) as Half.
  pose proof (Nat.log2_le_mono _ _ (votes_le (lzp_ballots x.[0 : t]) x.[t])) as Fewer.
  rewrite errors_S. rewrite slice_snoc in * by lia.
  destruct (lzp_step x.[0 : t] x.[t]) as [[-> _]|(-> & Some & ->)]; [destruct (_ =? _); lia|].
  destruct (Nat.eqb_spec (guess t) x.[t]) as [|Wrong]; [lia|].
  apply Half, Nat.log2_le_mono in Wrong. rewrite Nat.log2_double in Wrong; lia.
Qed.

Lemma rounded_implies_84 m z n : m <= z * (Nat.log2 n + 1) -> (n = 0 -> z = 0) -> 2 ^ m <= (2 * n) ^ z.
Proof.
  intros H Empty. rewrite (Nat.pow_le_mono_r 2 _ _ ltac:(easy) H).
  destruct (Nat.eq_dec n 0); [now rewrite Empty|].
  rewrite (Nat.mul_comm z), Nat.pow_mul_r, Nat.add_1_r, Nat.pow_succ_r'. apply Nat.pow_le_mono_l.
  pose proof (Nat.log2_spec n). lia.
Qed.

Theorem lzp_mistake_bound_proof : lzp_mistake_bound.
Proof.
  intros sigma x guess Over Follows.
  apply rounded_implies_84; [now apply (lzp_mistake_bound_rounded_proof sigma)|].
  now intros ->%length_zero_iff_nil.
Qed.

Lemma lzc_app x y : lzc x <= lzc (x ++ y).
Proof.
  induction y as [|a y IH] using rev_ind; [now rewrite app_nil_r|].
  rewrite app_assoc. pose proof (lzp_step (x ++ y) a). lia.
Qed.

Lemma ballots_in_history x a : In a (lzp_ballots x) -> In a x.
Proof. intros (j & <- & [I%in_seq _]%filter_In)%in_map_iff. apply nth_In. lia. Qed.

Lemma letters_snoc x a :
  length (nodup Nat.eq_dec x) + (if in_dec Nat.eq_dec a x then 0 else 1)
    <= length (nodup Nat.eq_dec (x ++ [a])).
Proof.
  destruct in_dec; rewrite Nat.add_comm.
  - apply NoDup_incl_length; [apply NoDup_nodup|]. intros b. rewrite !nodup_In, in_app_iff. tauto.
  - apply (NoDup_incl_length (l := a :: nodup Nat.eq_dec x)).
    + constructor; [now rewrite nodup_In|apply NoDup_nodup].
    + intros b. simpl. rewrite !nodup_In, in_app_iff. simpl. tauto.
Qed.

Theorem lzp_mistake_lower_bound_proof : lzp_mistake_lower_bound.
Proof.
  intros sigma x guess Over Follows.
  enough (H : forall t, t <= length x -> lzc x.[0 : t]
    <= errors x guess t + length (nodup Nat.eq_dec x.[0 : t]) + min 1 (length (lzp_ballots x.[0 : t]))).
  { specialize (H _ (le_n _)). rewrite slice_all in H.
    change (mistakes x guess) with (errors x guess (length x)). lia. }
  induction t as [|t IH]; intros Ht; [easy|]. specialize (IH ltac:(lia)).
  rewrite errors_S, slice_snoc by lia. pose proof (letters_snoc x.[0 : t] x.[t]) as Letters.
  destruct (lzp_step x.[0 : t] x.[t]) as [(-> & None & ->)|(-> & Some & ->)]; [|lia].
  assert (Lost : guess t = x.[t] -> length (lzp_ballots x.[0 : t]) = 0).
  { intros E. pose proof (Follows t Ht) as [_ W]%winners_iff. rewrite E, None in W.
    pose proof (ballots_in_history x.[0 : t]) as Old. destruct (lzp_ballots _) as [|b r]; auto.
    destruct (proj1 (in_history x t b ltac:(lia)) (Old b (in_eq _ _))) as (j & Hj & <-).
    specialize (W x.[j] (Over _ (nth_In x 0 (ltac:(lia) : j < length x)))). unfold votes in W.
    rewrite count_occ_cons_eq in W by easy. lia. }
  destruct in_dec as [Old|]; [|destruct (Nat.eqb_spec (guess t) x.[t]); lia].
  enough (0 < length (continuations (x.[0 : t] ++ [x.[t]]) [x.[t]]))
    by (destruct (Nat.eqb_spec (guess t) x.[t]); lia).
  apply continuations_repeats. destruct (In_nth _ _ 0 Old) as (j & Hj & E). exists j. split; auto.
  intros p Hp. replace p with 0 by (simpl in Hp; lia). now rewrite !Nat.add_0_r, nth_middle, app_nth1.
Qed.
