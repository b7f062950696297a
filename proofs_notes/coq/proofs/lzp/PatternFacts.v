(** Proofs: why the three binary searches of Algorithm 4 work (Lemma D.1). *)

From Coq Require Import Permutation.
From Stringpred Require Export SuffixFacts Lz77Proofs.

Lemma in_pattern_matches x i a j :
  In j (pattern_matches x i a) <-> j < length x /\ prefix (suffix x i ++ [a]) (suffix x j).
Proof. unfold pattern_matches. rewrite filter_In, in_seq, prefixb_iff. intuition lia. Qed.

Lemma prefix_refl u : prefix u u.
Proof. exists []. now rewrite app_nil_r. Qed.

Section Pattern.
  Context (x : word) (i : nat) (Hi : i < length x).

  (** The suffix of rank [r] starts with x[i:], and goes on with [following r]. *)
  Definition extending r := prefix (suffix x i) (suffix x (suffix_at x r)).
  Definition following r := x.[suffix_at x r + (length x - i)].

  Lemma ranks_in_order r s : r < s < length x ->
    lex_less (suffix x (suffix_at x r)) (suffix x (suffix_at x s)) = true.
  Proof. intros. pose proof (suffix_at_spec x r). pose proof (suffix_at_spec x s). apply rank_order; lia. Qed.

  Lemma extending_self : extending (rank x i).
  Proof. unfold extending. rewrite suffix_at_rank by easy. apply prefix_refl. Qed.

  Lemma extending_after r : r < length x -> extending r -> rank x i <= r.
  Proof.
    intros Hr [w E]. apply Nat.nlt_ge. intros Before. pose proof (rank_lt x i Hi).
    pose proof (ranks_in_order r (rank x i) ltac:(lia)) as Less.
    rewrite suffix_at_rank, E in Less by easy. rewrite <- (app_nil_r (suffix x i)) in Less at 2.
    rewrite lex_app in Less. now destruct w.
  Qed.

  Lemma extending_down r s : rank x i <= r <= s -> s < length x -> extending s -> extending r.
  Proof.
    intros Hr Hs [w E]. destruct (Nat.eq_dec r s) as [->|]; [now exists w|].
    destruct (Nat.eq_dec r (rank x i)) as [->|]; [apply extending_self|].
    apply (lex_between _ [] w).
    - rewrite app_nil_r. rewrite <- (suffix_at_rank x i) at 1 by easy. apply ranks_in_order. lia.
    - rewrite <- E. apply ranks_in_order. lia.
  Qed.

  Lemma extending_longer r : rank x i < r < length x -> extending r -> suffix_at x r < i.
  Proof.
    intros Hr [Le _]%prefix_iff. rewrite !length_suffix in Le. pose proof (suffix_at_spec x r).
    destruct (Nat.eq_dec (suffix_at x r) i) as [E|]; [rewrite E in *|]; lia.
  Qed.

  Lemma extending_next r a : rank x i < r < length x -> extending r ->
    (prefix (suffix x i ++ [a]) (suffix x (suffix_at x r)) <-> following r = a).
  Proof.
    intros Hr E. pose proof (extending_longer r Hr E).
    rewrite prefix_snoc, nth_suffix, length_suffix by (rewrite !length_suffix; lia).
    unfold following, extending in *. tauto.
  Qed.

  Lemma following_mono r s : rank x i < r <= s -> s < length x -> extending s ->
    following r <= following s.
  Proof.
    intros Hr Hs Es. destruct (Nat.eq_dec r s) as [->|]; auto.
    assert (Er : extending r) by (apply (extending_down r s); auto; lia).
    destruct (proj2 (extending_next r _ ltac:(lia) Er) eq_refl) as [u U].
    destruct (proj2 (extending_next s _ ltac:(lia) Es) eq_refl) as [v V].
    pose proof (ranks_in_order r s ltac:(lia)) as Less. rewrite U, V, <- !app_assoc, lex_app in Less.
    apply lex_cons in Less. lia.
  Qed.

  Lemma match_at_rank a r : r < length x ->
    (In (suffix_at x r) (pattern_matches x i a) <-> rank x i < r /\ extending r /\ following r = a).
  Proof.
    intros Hr. rewrite in_pattern_matches. destruct (suffix_at_spec x r Hr) as [Small _]. split.
    - intros [_ P]. assert (E : extending r).
      { destruct P as [w P]. rewrite <- app_assoc in P. now exists ([a] ++ w). }
      pose proof (extending_after r Hr E). assert (r <> rank x i).
      { intros ->. rewrite suffix_at_rank in P by easy. apply prefix_iff in P as [P _].
        rewrite app_length in P. simpl in P. lia. }
      rewrite extending_next in P by (auto; lia). repeat split; auto. lia.
    - intros (? & ? & ?). now rewrite extending_next.
  Qed.
End Pattern.

(** Counting by rank. *)
Lemma ranks_of_matches x i a first count : first + count <= length x ->
  (forall r, r < length x -> In (suffix_at x r) (pattern_matches x i a) <-> first <= r < first + count) ->
  Permutation (map (rank x) (pattern_matches x i a)) (seq first count).
Proof.
  intros Fit H. apply NoDup_Permutation; [|apply seq_NoDup|].
  - apply NoDup_map_on; [apply NoDup_filter, seq_NoDup|].
    intros j k []%in_pattern_matches []%in_pattern_matches. now apply rank_inj.
  - intros r. rewrite in_map_iff, in_seq. split.
    + intros (j & <- & I). pose proof I as [Hj _]%in_pattern_matches.
      apply H; [now apply rank_lt|]. now rewrite suffix_at_rank.
    + intros Hr. exists (suffix_at x r). split; [apply suffix_at_spec|apply H]; lia.
Qed.

(** * The pattern that LZP asks about: the last factor, and then [a] *)

Lemma match_of_last u w a j :
  In j (pattern_matches (u ++ w) (length u) a) <->
  j < length u /\ (u ++ w).[j : j + length w] = w /\ (u ++ w).[j + length w] = a.
Proof.
  rewrite in_pattern_matches, suffix_app. set (x := u ++ w).
  assert (N : length x = length u + length w) by apply app_length.
  assert (P : prefix w (suffix x j) <-> x.[j : j + length w] = w).
  { rewrite <- prefixb_iff. unfold prefixb, slice. rewrite word_eqb_iff, Nat.add_comm, Nat.add_sub.
    now split. }
  destruct (lt_dec j (length u)).
  - rewrite prefix_snoc, nth_suffix, P by (rewrite length_suffix; lia). intuition lia.
  - split; [|tauto]. intros [_ [Le _]%prefix_iff]. rewrite length_suffix, app_length in Le.
    simpl in Le. lia.
Qed.

(** Section D.1.4: IPC[pos, a] is N_a. *)
Lemma count_of_last u w a :
  length (pattern_matches (u ++ w) (length u) a) = votes (continuations (u ++ w) w) a.
Proof.
  unfold continuations. rewrite app_length, Nat.add_sub.
  rewrite <- (survivors _ (fun j => prefixb (suffix (u ++ w) (length u) ++ [a]) (suffix (u ++ w) j))).
  - unfold pattern_matches. rewrite app_length, seq_app, filter_app, app_length.
    destruct (filter _ (seq (0 + _) _)) as [|j r] eqn:E; [simpl; lia|]. pose proof (in_eq j r) as I.
    rewrite <- E in I. apply filter_In in I as [I%in_seq [Le _]%prefixb_iff%prefix_iff].
    rewrite app_length, !length_suffix, app_length in Le. simpl in Le. lia.
  - intros j Hj%in_seq. pose proof (match_of_last u w a j) as H. rewrite prefixb_iff, word_eqb_iff.
    rewrite in_pattern_matches, app_length in H. split.
    + intros P. apply H. split; [lia|easy].
    + intros P. apply H. split; [lia|easy].
Qed.
