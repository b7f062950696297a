(** Proofs: the statements about the index, and about one step of the translated LZP. *)

From Coq Require Import Permutation.
From Stringpred Require Export AppendixDCode LzpCode NaiveIndexCode ProtocolCode.

Theorem lz77_is_greedy_proof : lz77_is_greedy.
Proof. intros x fuel Fuel. auto using lz77_greedy, lz77_ok, lzc_ok. Qed.

Theorem index_queries_correct_proof : index_queries_correct.
Proof.
  split; [apply ranks_permute|]. intros limits R fs fuel x L Small Fuel. unfold naive_index.
  rewrite (NaiveIndex_new_ok _ L Small). eexists. split; [reflexivity|now apply naive_indexes].
Qed.

Lemma builds_shorter build m n : builds build n -> m <= n -> builds build m.
Proof. intros Build Le R x Rep Hx. apply Build; auto. lia. Qed.

Theorem lzp_hypotheses_can_be_met_proof : lzp_hypotheses_can_be_met.
Proof.
  assert (Build : forall n, builds (@naive_index {| headroom := n |} (S n)) n).
  { intros n. apply naive_builds; unfold limit, headroom; lia. }
  intros x. split; [|split; eauto using naive_indexes].
  induction x as [|a x [R Rep]] using rev_ind; [exists []; constructor|].
  destruct (update_ok (Build _) (le_n _) Rep a) as (after & _ & ?). eauto.
Qed.

Theorem pattern_range_correct_proof : pattern_range_correct.
Proof.
  intros index x i a fuel Index Hi Fuel. cbv zeta.
  destruct (pattern_range_ok Index Hi Fuel a) as (first & count & -> & Fit & Span).
  pose proof (ranks_of_matches _ _ _ _ _ Fit Span) as Ranks. destruct count as [|count].
  - left. split; auto. now apply Permutation_nil.
  - right. exists first, (first + count). split; [cbn [range_of Nat.eqb]; do 3 f_equal; lia|].
    split; [lia|]. intros r. rewrite Ranks, in_seq. lia.
Qed.

Theorem ipc_ipm_correct_proof : ipc_ipm_correct.
Proof. intros index x i a fuel Index Hi Fuel. split; [now apply ipc_ok|now apply ipm_ok]. Qed.

(** What holds on every index holds on the naive one. *)
Lemma on_any_index_intro {A} x enough given by_default (Q : nat -> A -> Prop) :
  (forall limits fuel, by_default limits fuel = given fuel (@naive_index limits fuel)) ->
  (forall fuel build, length x + enough < fuel -> builds build (length x) -> returns (given fuel build) (Q fuel)) ->
  on_any_index x given by_default Q.
Proof.
  intros Default Given. exists (S (length x + enough)). intros fuel Fuel. split; [intros; now apply Given|].
  intros limits Small. rewrite Default. apply Given, naive_builds; auto. lia.
Qed.

Lemma update_defaults_ok limits fuel R a :
  @Py_lzp.update'defaults limits fuel R a = Py_lzp.update fuel R a (naive_index fuel) (Py_index_search.ipm fuel).
Proof. now unfold Py_lzp.update'defaults. Qed.

Lemma votes_defaults_ok limits fuel R alphabet :
  @Py_lzp.votes'defaults limits fuel R alphabet =
  Py_lzp.votes fuel R alphabet (naive_index fuel) (Py_index_search.ipc fuel).
Proof. now unfold Py_lzp.votes'defaults. Qed.

Lemma predict_defaults_ok limits fuel R alphabet :
  @Py_lzp.predict'defaults limits fuel R alphabet =
  Py_lzp.predict fuel R alphabet (naive_index fuel) (Py_index_search.ipc fuel).
Proof. now unfold Py_lzp.predict'defaults. Qed.

Lemma ends_in_last_factor x : exists u, x = u ++ last (lz77 x) [].
Proof.
  destruct (lz77_invariant x) as [->|(fs & w & -> & X & _)]; [now exists []|]. rewrite last_last. eauto.
Qed.

Lemma voted_iff_occurs x a : 0 < votes (lzp_ballots x) a <-> exists u v, x = u ++ (last (lz77 x) [] ++ [a]) ++ v.
Proof.
  unfold lzp_ballots. destruct (ends_in_last_factor x) as [t X]. set (w := last _ _) in *. clearbody w.
  rewrite X at 1. rewrite <- count_of_last. pose proof (in_pattern_matches (t ++ w) (length t) a) as In.
  rewrite suffix_app in In. set (matches := pattern_matches _ _ _) in *. clearbody matches. rewrite <- X in In. split.
  - intros [_ [v E]]%(nth_In _ 0)%In. eexists _, v. rewrite <- E. symmetry. apply firstn_skipn.
  - intros (u & v & E). destruct matches; [|simpl; lia]. apply False_ind, (In (length u)).
    rewrite E, suffix_app, !app_length. split; [simpl; lia|now exists v].
Qed.

Theorem lzp_update_correct_proof : lzp_update_correct.
Proof.
  intros R x a Rep. apply (on_any_index_intro x 0); [intros; apply update_defaults_ok|].
  intros fuel build Fuel Build. eapply returns_weaken; [apply (update_ok Build); auto; lia|].
  intros after Next. split; auto. rewrite <- voted_iff_occurs, (lists_length _ _ Next), (lists_length _ _ Rep).
  pose proof (lzp_step x a). unfold lzc in *. lia.
Qed.

Theorem lzp_predict_correct_proof : lzp_predict_correct.
Proof.
  intros R x alphabet Rep Some N counts pos. split; [|split; [|split]].
  - intros a. unfold pos, N, lzp_ballots. destruct (ends_in_last_factor x) as [u X].
    set (w := last _ _) in *. clearbody w. rewrite X, app_length, Nat.add_sub. apply count_of_last.
  - exists (S (length x)). intros fuel Fuel. split; [|now apply winners_ok].
    now rewrite votes_by_definition_ok, map_map.
  - apply (on_any_index_intro x 0); [intros; apply votes_defaults_ok|]. intros fuel build Fuel Build.
    apply returns_eq. rewrite (votes_ok Build), map_map; auto; lia.
  - apply (on_any_index_intro x 0); [intros; apply predict_defaults_ok|]. intros fuel build Fuel Build.
    apply returns_eq, (predict_ok Build); auto; lia.
Qed.
