(** Proofs: Algorithm 6 computes the greedy factorization, which is the
    smallest (Theorem B.1) and unique. *)

From Stringpred Require Export AppendixB VoteFacts.

(** The [n] symbols at [l] also start at an earlier position. *)
Definition repeats (x : word) (l n : nat) : Prop :=
  exists i, i < l /\ forall p, p < n -> x.[l + p] = x.[i + p].

Lemma repeats_iff x l n : l + n <= length x ->
  (repeats x l n <-> exists i, i < l /\ x.[l : l + n] = x.[i : i + n]).
Proof.
  intros Hn. split; intros (i & Hi & H); exists i; split; auto.
  - apply word_ext; rewrite !length_slice; [lia|].
    intros. rewrite !nth_slice by lia. apply H. lia.
  - intros p Hp. now rewrite <- (nth_slice x l (l + n)), H, nth_slice by lia.
Qed.

Lemma repeats_app x y l n : l + n <= length x -> (repeats (x ++ y) l n <-> repeats x l n).
Proof.
  intros Hn. split; intros (i & Hi & H); exists i; split; auto;
    intros p Hp; specialize (H p Hp); now rewrite !app_nth1 in * by lia.
Qed.

(** Definitions B.1 and B.2 in terms of [repeats]. *)
Definition valid x fs := forall j, j < length fs ->
  length (factor fs j) = 1 \/ repeats x (start fs j) (length (factor fs j)).
Definition maximal x fs := forall j, S j < length fs ->
  ~ repeats x (start fs j) (length (factor fs j) + 1).

Lemma lz77_type_iff x fs : lz77_type x fs <-> factorization x fs /\ valid x fs.
Proof.
  split; intros [F H]; split; auto; intros j Hj; specialize (H j Hj); cbv zeta in *;
    pose proof (factor_fits F j) as Fit; pose proof (repeats_iff _ _ _ Fit) as R;
    rewrite <- (factor_slice F) in R; [tauto|].
  rewrite <- R. destruct H as [H|H]; auto.
  destruct (in_dec Nat.eq_dec x.[start fs j] x.[0 : start fs j]) as [I|I]; auto.
  apply in_history in I as (i & Hi & E); [|lia]. right. exists i. split; auto.
  intros p Hp. replace p with 0 by lia. now rewrite !Nat.add_0_r.
Qed.

Theorem is_lz77_type_decides_proof : is_lz77_type_decides.
Proof.
  intros x fs. rewrite lz77_type_iff. unfold is_lz77_type.
  rewrite andb_true_iff, word_eqb_iff, forallb_forall. cbv zeta.
  setoid_rewrite in_seq. setoid_rewrite andb_true_iff. setoid_rewrite orb_true_iff.
  setoid_rewrite Nat.ltb_lt. setoid_rewrite Nat.eqb_eq. setoid_rewrite existsb_exists.
  setoid_rewrite in_seq. setoid_rewrite word_eqb_iff. split.
  - intros [C H]. assert (F : factorization x fs) by (split; auto; intros; apply H; lia).
    split; auto. intros j Hj. destruct (H j ltac:(lia)) as [_ [|(i & Hi & E)]]; auto.
    right. apply repeats_iff; [apply (factor_fits F)|]. rewrite <- (factor_slice F).
    exists i. split; [lia|auto].
  - intros [F V]. split; [apply F|]. intros j [_ Hj]. split; [now apply F|].
    destruct (V j Hj) as [|R]; auto. right.
    apply repeats_iff in R as (i & Hi & E); [|apply (factor_fits F)].
    rewrite <- (factor_slice F) in E. exists i. split; [lia|auto].
Qed.

Lemma greedy_iff x fs : greedy_lz77 x fs <-> factorization x fs /\ valid x fs /\ maximal x fs.
Proof.
  unfold greedy_lz77. rewrite lz77_type_iff.
  split; [intros [[F V] H]|intros (F & V & H)]; repeat (split; auto);
    intros j Hj; pose proof (start_lt F (S j)) as Fit; rewrite start_S in Fit.
  - rewrite repeats_iff by lia. apply H. lia.
  - cbv zeta. rewrite <- repeats_iff by lia. apply H. lia.
Qed.

(** The greedy factorization is never behind another one. *)
Lemma greedy_ahead x fs gs :
  greedy_lz77 x fs -> lz77_type x gs -> forall j, start gs j <= start fs j.
Proof.
  intros (F & _ & Max)%greedy_iff [G V]%lz77_type_iff. induction j as [|j IH]; auto.
  apply Nat.nlt_ge. intros Behind. pose proof (start_le G (S j)).
  assert (Hf : S j < length fs) by (apply (start_lt F); lia).
  pose proof (proj2 F j). rewrite !start_S in *.
  assert (Hg : j < length gs) by (apply (start_lt G); lia).
  destruct (V j Hg) as [|(i & Hi & Copy)]; [lia|].
  apply (Max j Hf). exists (i + (start fs j - start gs j)). split; [lia|]. intros p Hp.
  rewrite <- Nat.add_assoc, <- Copy by lia. f_equal. lia.
Qed.

Theorem greedy_lz77_minimal_proof : greedy_lz77_minimal.
Proof.
  intros x fs gs Hf Hg. pose proof (greedy_ahead x fs gs Hf Hg (length gs)).
  pose proof (start_lt (proj1 (proj1 Hf)) (length gs)).
  pose proof (start_end (proj1 Hg) (length gs)). lia.
Qed.

(** * Algorithm 6 *)

Lemma continuations_snoc x w a : length w <= length x ->
  length (continuations (x ++ [a]) (w ++ [a])) = votes (continuations x w) a.
Proof.
  intros Hw. unfold continuations. rewrite map_length, !app_length. cbn [length].
  replace (length x + 1 - (length w + 1)) with (length x - length w) by lia.
  apply survivors. intros j Hj%in_seq. rewrite !word_eqb_iff, slice_app_l by lia.
  replace (j + (length w + 1)) with (S (j + length w)) by lia.
  rewrite slice_snoc by lia. apply app_inj_tail_iff.
Qed.

Lemma continuations_repeats u w :
  0 < length (continuations (u ++ w) w) <-> repeats (u ++ w) (length u) (length w).
Proof.
  rewrite repeats_iff by now rewrite app_length.
  pose proof (slice_middle u w []) as E. rewrite app_nil_r in E. rewrite E.
  unfold continuations. rewrite map_length, app_length, Nat.add_sub. split.
  - intros [I%in_seq W%word_eqb_iff]%(nth_In _ 0)%filter_In. eexists. split; [apply I|now symmetry].
  - intros (i & Hi & W). set (V := filter _ _).
    enough (In i V) by (destruct V; simpl in *; lia).
    apply filter_In. split; [apply in_seq; lia|now apply word_eqb_iff].
Qed.

Lemma extends_iff u w a :
  In a (continuations (u ++ w) w) <-> repeats ((u ++ w) ++ [a]) (length u) (length w + 1).
Proof.
  rewrite (count_occ_In Nat.eq_dec). fold (votes (continuations (u ++ w) w) a).
  rewrite <- continuations_snoc by (rewrite app_length; lia).
  rewrite <- app_assoc. unfold gt. now rewrite continuations_repeats, app_length.
Qed.

Lemma concat_snoc (fs : list word) f : concat (fs ++ [f]) = concat fs ++ f.
Proof. rewrite concat_app. simpl. now rewrite app_nil_r. Qed.

Lemma snoc_old fs f j : j < length fs ->
  factor (fs ++ [f]) j = factor fs j /\ start (fs ++ [f]) j = start fs j.
Proof.
  intros. split; [now apply app_nth1|]. unfold start. rewrite firstn_app.
  replace (j - length fs) with 0 by lia. now rewrite firstn_O, app_nil_r.
Qed.

Lemma snoc_new fs f :
  factor (fs ++ [f]) (length fs) = f /\ start (fs ++ [f]) (length fs) = length (concat fs).
Proof.
  split; [apply nth_middle|]. unfold start.
  now rewrite firstn_app, firstn_all, Nat.sub_diag, firstn_O, app_nil_r.
Qed.

(** The invariant: all factors but the last, [w], are settled. *)
Definition sound x l n := 0 < n /\ (n = 1 \/ repeats x l n).
Definition settled x fs := forall j, j < length fs ->
  let l := start fs j in
  let n := length (factor fs j) in
  l + n < length x /\ sound x l n /\ ~ repeats x l (n + 1).
Definition invariant x fs w :=
  x = concat fs ++ w /\ settled x fs /\ sound x (length (concat fs)) (length w).

Lemma settled_app x y fs : settled x fs -> settled (x ++ y) fs.
Proof.
  intros H j Hj. destruct (H j Hj) as (Fit & Sound & Max). unfold sound. cbv zeta.
  rewrite !repeats_app, app_length by lia. split; [lia|auto].
Qed.

Lemma lz77_snoc x a : lz77 (x ++ [a]) = lz77_update (lz77 x) a.
Proof. apply fold_left_app. Qed.

Lemma lz77_invariant x : x = [] \/ exists fs w, lz77 x = fs ++ [w] /\ invariant x fs w.
Proof.
  induction x as [|a x IH] using rev_ind; auto. right.
  destruct IH as [->|(fs & w & E & X & Settled & Sound)].
  { exists [], [a]. split; auto. split; auto. split; [now intros j|]. split; auto. }
  rewrite lz77_snoc, E. unfold lz77_update. rewrite last_last, removelast_last, concat_snoc.
  pose proof (settled_app x [a] fs Settled) as Settled'.
  destruct in_dec as [I|I]; rewrite extends_iff, <- X in I.
  - exists fs, (w ++ [a]). split; auto. split; [now rewrite X, app_assoc|]. split; auto.
    rewrite app_length. split; [simpl; lia|auto].
  - exists (fs ++ [w]), [a]. split; auto. split; [now rewrite concat_snoc, X|].
    split; [|split; auto]. intros j Hj. rewrite app_length in Hj. simpl in Hj.
    destruct (Nat.eq_dec j (length fs)) as [->|].
    + destruct (snoc_new fs w) as [-> ->]. apply (f_equal (@length _)) in X.
      unfold sound. cbv zeta. rewrite app_length in *. rewrite repeats_app by lia.
      split; [simpl; lia|auto].
    + destruct (snoc_old fs w j) as [-> ->]; [lia|]. apply Settled'. lia.
Qed.

Lemma lz77_greedy x : greedy_lz77 x (lz77 x).
Proof.
  apply greedy_iff. destruct (lz77_invariant x) as [->|(fs & w & -> & X & Settled & Sound)].
  { repeat split; now intros j. }
  assert (All : forall j, j < length (fs ++ [w]) ->
                sound x (start (fs ++ [w]) j) (length (factor (fs ++ [w]) j))).
  { intros j Hj. rewrite app_length in Hj. simpl in Hj.
    destruct (Nat.eq_dec j (length fs)) as [->|]; [now destruct (snoc_new fs w) as [-> ->]|].
    destruct (snoc_old fs w j) as [-> ->]; [lia|]. apply Settled. lia. }
  repeat split; [now rewrite concat_snoc|apply All|intros j Hj; now apply All|].
  intros j Hj. rewrite app_length in Hj. simpl in Hj.
  destruct (snoc_old fs w j) as [-> ->]; [lia|]. apply Settled. lia.
Qed.

Theorem lz77_is_the_greedy_proof : lz77_is_the_greedy.
Proof.
  intros x fs. pose proof (lz77_greedy x) as G. split; [|now intros ->].
  intros F. apply (same_starts x); [apply F|apply G|].
  intros j. apply Nat.le_antisymm; apply (greedy_ahead x); auto; [apply F|apply G].
Qed.
