(** Proofs: plurality votes and mistake counts. *)

From Stringpred Require Export TieBreaks WordFacts.

Lemma winners_iff sigma ballots a :
  In a (winners sigma ballots) <->
  a < sigma /\ forall b, b < sigma -> votes ballots b <= votes ballots a.
Proof.
  unfold winners. rewrite filter_In, forallb_forall, in_seq.
  split; intros [Ha H]; (split; [lia|]); intros b Hb.
  - apply Nat.leb_le, H, in_seq. lia.
  - apply Nat.leb_le, H. apply in_seq in Hb. lia.
Qed.

Lemma votes_pair ballots a b : a <> b -> votes ballots a + votes ballots b <= length ballots.
Proof.
  intros. unfold votes. induction ballots as [|c r IH]; simpl; auto.
  destruct (Nat.eq_dec c a), (Nat.eq_dec c b); lia.
Qed.

Lemma votes_le ballots a : votes ballots a <= length ballots.
Proof. pose proof (votes_pair ballots a (S a)). lia. Qed.

(** Equation 79: at most half of the voters survive a mistake. *)
Lemma halving sigma ballots guess a :
  In guess (winners sigma ballots) -> a < sigma -> guess <> a ->
  2 * votes ballots a <= length ballots.
Proof.
  intros [_ H]%winners_iff Ha Hne. specialize (H a Ha).
  pose proof (votes_pair ballots _ _ Hne). lia.
Qed.

Lemma survivors {A} (before after : A -> bool) (ballot : A -> symbol) a voters :
  (forall v, In v voters -> (after v = true <-> before v = true /\ ballot v = a)) ->
  length (filter after voters) = votes (map ballot (filter before voters)) a.
Proof.
  unfold votes. induction voters as [|v r IH]; intros H; simpl; auto.
  specialize (IH (fun u Hu => H u (in_cons _ _ _ Hu))). specialize (H v (in_eq _ _)).
  destruct (after v), (before v); simpl; try destruct Nat.eq_dec; intuition congruence.
Qed.

(** The mistakes of the first [t] rounds. *)
Definition errors (x : word) (guess : nat -> symbol) (t : nat) : nat :=
  length (filter (fun t => negb (guess t =? x.[t])) (seq 0 t)).

Lemma errors_S x guess t :
  errors x guess (S t) = errors x guess t + if guess t =? x.[t] then 0 else 1.
Proof. unfold errors. rewrite seq_S, filter_app, app_length. simpl. now destruct (_ =? _). Qed.

Lemma some_maximum (f : nat -> nat) n : exists a, a <= n /\ forall b, b <= n -> f b <= f a.
Proof.
  induction n as [|n (a & Ha & H)].
  - exists 0. split; auto. now inversion 1.
  - destruct (le_dec (f a) (f (S n))); [exists (S n)|exists a]; (split; [lia|]);
      intros b Hb; specialize (H b); inversion Hb; lia.
Qed.

Theorem canonical_follows_proof : canonical_follows.
Proof.
  intros sigma ballots x Hs predictor t _. unfold canonical, predictor.
  set (B := ballots _). destruct (some_maximum (votes B) (sigma - 1)) as (a & Ha & H).
  assert (In a (winners sigma B)).
  { apply winners_iff. split; [lia|]. intros. apply H. lia. }
  destruct (winners sigma B); simpl; auto.
Qed.

Theorem unlucky_is_worst_proof : unlucky_is_worst.
Proof.
  intros predictor x guess Hg.
  assert (K : forall t, t < length x ->
    In (unlucky predictor x t) (predictor x.[0 : t]) /\
    (unlucky predictor x t = x.[t] -> guess t = x.[t])).
  { intros t Ht. specialize (Hg t Ht). unfold unlucky.
    pose proof (fun a => filter_In (fun a => negb (a =? x.[t])) a (predictor x.[0 : t])) as H.
    destruct (filter _ _) as [|b r]; simpl.
    - specialize (H (guess t)). simpl in H.
      destruct (Nat.eqb_spec (guess t) x.[t]) as [<-|]; tauto.
    - destruct (proj1 (H b) (in_eq _ _)) as [? E%negb_true_iff%Nat.eqb_neq]. tauto. }
  split; [intros t Ht; now apply K|].
  enough (H : forall t, t <= length x -> errors x guess t <= errors x (unlucky predictor x) t)
    by now apply H.
  induction t; intros Ht; auto. rewrite !errors_S. destruct (K t Ht) as [_ H].
  destruct (Nat.eqb_spec (guess t) x.[t]), (Nat.eqb_spec (unlucky predictor x t) x.[t]); lia.
Qed.
