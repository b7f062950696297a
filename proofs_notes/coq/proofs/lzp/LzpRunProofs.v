(** Proofs: whole runs of the translated LZP, and Theorem 4.1 of that code. *)

From Stringpred Require Export LzpStepProofs EncodingCode.

Definition lzp_allows (alphabet x : word) (t : nat) := most_voted (votes (lzp_ballots x.[0 : t])) alphabet.

(** All that the theorems need of a run, whose states are [s t]. *)
Record lzp_run (alphabet x : word) fuel (P : Py_protocol.Predictor (list entry)) (s : nat -> list entry) : Prop := {
  run_passes : passes P x s;
  run_states t : t <= length x -> represents (s t) x.[0 : t];
  run_allowed t : t <= length x -> Py_protocol.Predictor'allowed fuel P (s t) = Ok (lzp_allows alphabet x t);
  run_predicts t : t <= length x -> Py_protocol.Predictor'predict P (s t) = Ok (hd 0 (lzp_allows alphabet x t));
  run_encodes t : t <= length x -> Py_protocol.Predictor'encode P (s t) = Ok (factors_code alphabet 0 (s t));
  run_decodes t : t <= length x -> Py_protocol.Predictor'decode P (factors_code alphabet 0 (s t)) = Ok (s t) }.

Lemma history_incl (x : word) t : incl x.[0 : t] x.
Proof. intros a H. rewrite <- (firstn_skipn (t - 0) x). apply in_app_iff. now left. Qed.

Lemma lzp_ok fuel alphabet x build : is_alphabet alphabet -> incl x alphabet ->
  length x + S (length alphabet) < fuel -> builds build (length x) ->
  returns (Py_lzp.lzp fuel alphabet build (Py_index_search.ipc fuel) (Py_index_search.ipm fuel))
    (fun P => exists s, lzp_run alphabet x fuel P s).
Proof.
  intros Alphabet Over Fuel Build. unfold Py_lzp.lzp. rewrite Predictor_new_ok by easy. apply returns_ok.
  set (update := fun R a => Py_lzp.update _ R a _ _).
  set (s := fix s t := match t with 0 => [] | S t => match update (s t) x.[t] with Ok R => R | _ => [] end end).
  assert (Short : forall t, length x.[0 : t] <= length x) by (intros; rewrite length_slice; lia).
  assert (Builds : forall t, builds build (length x.[0 : t])) by eauto using builds_shorter.
  assert (Enough : forall t, length x.[0 : t] < fuel) by (intros t; specialize (Short t); lia).
  assert (Step : forall t, t < length x -> represents (s t) x.[0 : t] ->
                   update (s t) x.[t] = Ok (s (S t)) /\ represents (s (S t)) x.[0 : S t]).
  { intros t Ht Rep. destruct (update_ok (Builds t) (Enough t) Rep x.[t]) as (R & E & Next).
    rewrite slice_snoc by lia. change (update (s t) x.[t] = Ok R) in E. cbn [s]. fold s. now rewrite E. }
  assert (States : forall t, t <= length x -> represents (s t) x.[0 : t]).
  { induction t; intros Ht; [constructor|]. apply Step; auto with arith. }
  assert (Known : forall t, incl x.[0 : t] alphabet) by eauto using incl_tran, history_incl.
  exists s. split; auto; try intros t Ht.
  - repeat split; auto. intros t Ht. apply Step; auto with arith.
  - eapply (allowed_ok fuel (Py_protocol.Predictor'mk alphabet _ _ _ _ _ _)); [apply Alphabet|reflexivity|].
    cbv beta. now rewrite (votes_ok (Builds t) (Enough t) (States t Ht)), map_map.
  - apply (predict_ok (Builds t) (Enough t) (States t Ht)), Alphabet.
  - specialize (Short t). apply (encode_ok (States t Ht)); rewrite ?concat_lz77; auto; lia.
  - specialize (Short t). apply (decode_ok (States t Ht)); rewrite ?concat_lz77; auto; lia.
Qed.

Lemma lzp_defaults_ok limits fuel alphabet : @Py_lzp.lzp'defaults limits fuel alphabet =
  Py_lzp.lzp fuel alphabet (naive_index fuel) (Py_index_search.ipc fuel) (Py_index_search.ipm fuel).
Proof. now unfold Py_lzp.lzp'defaults. Qed.

Lemma of_lzp_intro (Q : word -> word -> nat -> Py_protocol.Predictor (list entry) -> Prop) :
  (forall alphabet x fuel P s, is_alphabet alphabet -> incl x alphabet -> lzp_run alphabet x fuel P s ->
     Q alphabet x fuel P) -> of_lzp Q.
Proof.
  intros H alphabet x Alphabet Over. apply (on_any_index_intro x (S (length alphabet))); [intros; apply lzp_defaults_ok|].
  intros fuel build Fuel Build. eapply returns_weaken; [now apply (lzp_ok fuel alphabet x)|]. intros P [s Run]. eauto.
Qed.

Theorem lzp_refines_the_model_proof : lzp_refines_the_model.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s _ _ [Passes States Allowed Predicts _ _]. exists s.
  split; [now apply states_ok|]. split; [|split; [now apply States|now apply Allowed]].
  apply (run_ok fuel Passes). intros. apply Predicts. lia.
Qed.

Lemma bits_of s : is_bits s -> exists bits, map bit_char bits = s.
Proof.
  induction s as [|c s IH]; intros H; [now exists []|]. destruct (H c (in_eq _ _)) as [b ->].
  destruct IH as [bits <-]; [intros d ?; apply H; now right|]. now exists (b :: bits).
Qed.

Theorem lzp_state_represents_history_proof : lzp_state_represents_history.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s _ _ [Passes States _ _ Encodes Decodes].
  destruct (bits_of _ (factors_code_is_bits alphabet (s (length x)) 0)) as [bits E]. exists (s (length x)), bits.
  specialize (States _ (le_n _)). rewrite slice_all in States. rewrite E.
  split; [now apply final_state_ok|]. repeat split; auto.
  intros limits Small. rewrite (expand_ok _ States); now rewrite concat_lz77.
Qed.

(** * Mistakes *)

(** A symbol outside the alphabet has no vote, so the model may take all numbers up to the highest. *)
Lemma follows_model alphabet x guess : incl x alphabet ->
  (forall t, t < length x -> In (guess t) (lzp_allows alphabet x t)) ->
  word_over (S (list_max alphabet)) x /\ follows (lzp (S (list_max alphabet))) x guess.
Proof.
  intros Over Allowed. assert (Small : forall a, In a alphabet -> a < S (list_max alphabet)).
  { apply Forall_forall. eapply Forall_impl; [|now apply list_max_le]. simpl. lia. }
  split; [intros a ?; auto|]. intros t [Known Most]%Allowed%most_voted_iff. apply winners_iff. split; auto.
  intros b _. destruct (in_dec Nat.eq_dec b (lzp_ballots x.[0 : t])) as [I%ballots_in_history%history_incl|I]; auto.
  unfold votes at 1. rewrite (proj1 (count_occ_not_In _ _ _) I). lia.
Qed.

Lemma lzp_errs {alphabet x fuel P s} : is_alphabet alphabet -> incl x alphabet -> lzp_run alphabet x fuel P s ->
  errs_at_most fuel P x (lzc x * (Nat.log2 (length x) + 1)).
Proof.
  intros Alphabet Over [Passes _ Allowed Predicts _ _].
  apply (errs_at_most_ok fuel Passes (lzp_allows alphabet x)); auto with arith.
  - intros. now apply most_voted_alphabet.
  - intros guess []%follows_model; auto. eapply lzp_mistake_bound_rounded_proof; eauto.
Qed.

Theorem lzp_mistake_bound_rounded_code_proof : lzp_mistake_bound_rounded_code.
Proof. apply of_lzp_intro. intros alphabet x fuel P s. apply lzp_errs. Qed.

Theorem lzp_mistake_bound_code_proof : lzp_mistake_bound_code.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s Alphabet Over Run. eexists.
  split; [apply (lzp_errs Alphabet Over Run)|]. apply rounded_implies_84; auto. now intros ->%length_zero_iff_nil.
Qed.

Theorem lzp_mistake_order_proof : lzp_mistake_order.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s Alphabet Over Run Long. eexists.
  split; [apply (lzp_errs Alphabet Over Run)|]. rewrite (rounded_implies_84 _ (lzc x) (length x)), Nat.pow_mul_r by lia.
  apply Nat.pow_le_mono_l. rewrite Nat.pow_2_r. now apply Nat.mul_le_mono_r.
Qed.

Theorem lzp_mistake_lower_bound_code_proof : lzp_mistake_lower_bound_code.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s Alphabet Over [Passes _ Allowed _ _ _].
  assert (Distinct : forall t, t < length x -> is_alphabet (lzp_allows alphabet x t))
    by (intros; now apply most_voted_alphabet).
  eexists. split; [apply (best_mistakes_ok fuel Passes (lzp_allows alphabet x)); auto with arith|].
  eapply lzp_mistake_lower_bound_proof; eapply (follows_model alphabet x (lucky_guess (x := x) (lzp_allows alphabet x)) Over);
    intros t Ht; now apply lucky_spec.
Qed.

(** * The size of the state *)

Theorem lzp_state_bound_proof : lzp_state_bound.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P s _ _ [Passes States _ _ Encodes _].
  apply (stores_at_most_ok fuel Passes (fun t => factors_code alphabet 0 (s t))); auto with arith. intros t Ht.
  rewrite (length_factors_code alphabet (length x) (States t ltac:(lia))) by (rewrite concat_lz77, length_slice; lia).
  apply Nat.mul_le_mono_r. rewrite <- (firstn_skipn (t - 0) x) at 2. apply lzc_app.
Qed.
