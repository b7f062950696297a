(** Proofs: hdp.hdp as a predictor, and Theorem 3.1 of the translated Python. *)

From Stringpred Require Export AppendixCCode DecodeCode HdpDefinitionCode HdpSharp HdpUpdateCode.

Definition hdp_predictor fuel k alphabet := Py_protocol.Predictor'mk alphabet
  (py_state k alphabet [])
  (fun s a => Py_hdp.update fuel s a (Z.of_nat k) alphabet)
  (fun s => Py_hdp.predict fuel s (Z.of_nat k) alphabet)
  (fun s => Py_dictionaries.encode fuel s alphabet)
  (fun bits => Py_dictionaries.decode fuel bits (Z.of_nat k) alphabet)
  (Some (fun s => Py_hdp.votes fuel s alphabet)).

Lemma hdp_ok fuel k alphabet : 2 <= k -> is_alphabet alphabet ->
  Py_hdp.hdp fuel (Z.of_nat k) alphabet = Ok (hdp_predictor fuel k alphabet).
Proof.
  intros Hk Alphabet. unfold Py_hdp.hdp. rewrite require_base_ok by auto. cbn [bind].
  rewrite Predictor_new_ok by auto. unfold hdp_predictor, py_state, py_entries, py_buffer. cbn [length].
  change (seq 0 (height k 0)) with [0]. cbn [map].
  destruct k as [|[|k]]; [lia..|]. unfold buffer, left_over. now rewrite skipn_nil.
Qed.

Lemma symbols_bounded alphabet : word_over (S (list_max alphabet)) alphabet.
Proof. intros a Ha. apply le_n_S. revert a Ha. now apply Forall_forall, list_max_le. Qed.

Section Hdp.
  Context {k : nat} {alphabet x : word} (Input : hdp_input k alphabet x).
  Let Hk := proj1 Input.
  Let Alphabet := proj1 (proj2 Input).
  Let Over := proj2 (proj2 Input).
  Notation enough fuel := (hdp_fuel k alphabet (length x) <= fuel).
  Notation P fuel := (hdp_predictor fuel k alphabet).

  Lemma history_over t : incl x.[0 : t] alphabet.
  Proof. now intros a H%In_slice%Over. Qed.

  Lemma history_fuel fuel t : enough fuel -> hdp_fuel k alphabet (length x.[0 : t]) <= fuel.
  Proof. unfold hdp_fuel. rewrite length_slice. lia. Qed.

  Lemma hdp_passes fuel : enough fuel -> passes (P fuel) x (fun t => py_state k alphabet x.[0 : t]).
  Proof.
    intros Fuel. repeat split; auto. intros t Ht. rewrite slice_snoc by lia.
    apply update_ok; auto using nth_In. eapply height_fuel, history_fuel; eauto.
  Qed.

  Lemma of_hdp_intro (claim : nat -> _ -> Prop) :
    (forall fuel, enough fuel -> claim fuel (P fuel)) -> of_hdp k alphabet claim.
  Proof. intros H. exists (hdp_fuel k alphabet (length x)). eauto using hdp_ok. Qed.

  Lemma of_hdp_after_intro (claim : nat -> _ -> _ -> Prop) :
    (forall fuel, enough fuel -> claim fuel (P fuel) (py_state k alphabet x)) -> of_hdp_after k alphabet x claim.
  Proof.
    intros H. apply of_hdp_intro. intros fuel Fuel. exists (py_state k alphabet x).
    rewrite (final_state_ok fuel (hdp_passes fuel Fuel)), slice_all. auto.
  Qed.

  Let sigma := S (list_max alphabet).
  Let allowed t := most_voted (votes (hdp_ballots sigma k x.[0 : t])) alphabet.

  Lemma hdp_round fuel t : enough fuel -> let s := py_state k alphabet x.[0 : t] in
    Py_protocol.Predictor'predict (P fuel) s = Ok (hd 0 (allowed t)) /\
    Py_protocol.Predictor'encode (P fuel) s = Ok (state_code k alphabet x.[0 : t]) /\
    Py_protocol.Predictor'allowed fuel (P fuel) s = Ok (allowed t) /\ is_alphabet (allowed t).
  Proof.
    intros Fuel%(history_fuel _ t) s. pose proof (history_over t) as Seen.
    pose proof (symbols_bounded alphabet : word_over sigma alphabet) as Small.
    split; [exact (hdp_predict_ok Hk Alphabet Seen Fuel Small)|]. split; [exact (encode_ok Hk Seen Fuel)|].
    split; [|exact (most_voted_alphabet _ _ Alphabet)].
    exact (allowed_ok fuel (P fuel) s _ _ (proj1 Alphabet) eq_refl (hdp_votes_ok Hk Alphabet Seen Fuel Small)).
  Qed.

  (** A mistake bound of the model is one of the code. *)
  Lemma hdp_errs fuel bound : enough fuel ->
    (forall sigma guess, word_over sigma x -> follows (hdp sigma k) x guess -> mistakes x guess <= bound) ->
    errs_at_most fuel (P fuel) x bound.
  Proof.
    intros Fuel Model. apply (errs_at_most_ok fuel (hdp_passes fuel Fuel) allowed);
      try (intros t _; now apply (hdp_round fuel t)).
    pose proof (symbols_bounded alphabet) as Small. intros guess Allowed. apply (Model sigma).
    - now intros a H%Over%Small.
    - intros t [Ha Most]%Allowed%most_voted_iff. apply (winner_in_model k sigma alphabet); auto using history_over.
  Qed.

  Lemma hdp_stores fuel bound : enough fuel ->
    state_bound k (most_blocks k x) (length x) (length alphabet) <= bound -> stores_at_most fuel (P fuel) x bound.
  Proof.
    intros Fuel Bound. apply (stores_at_most_ok fuel (hdp_passes fuel Fuel) (fun t => state_code k alphabet x.[0 : t])).
    { intros t _. now apply hdp_round. }
    intros t Ht. rewrite length_state_code, <- Bound by auto.
    apply (state_bits_le Hk (proj2 Alphabet) (history_over t)); [|rewrite length_slice; lia].
    exists x.[t : length x]. now rewrite <- slice_split, slice_all by lia.
  Qed.

  Lemma hdp_factors fuel : enough fuel -> Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok (map len (klz77 k x)).
  Proof. unfold hdp_fuel. intros. apply aligned_lz77_ok; [exact Hk|lia]. Qed.
End Hdp.

Theorem hdp_runs_proof : hdp_runs.
Proof.
  intros k alphabet x Input. apply (of_hdp_intro Input). intros fuel Fuel. do 4 eexists.
  split; [now apply hdp_passes|]. intros t _. exact (hdp_round Input fuel t Fuel).
Qed.

Theorem every_word_is_an_hdp_input_proof : every_word_is_an_hdp_input.
Proof.
  intros k x Hk. exists (seq 0 (S (list_max x))). repeat split; auto using seq_NoDup; [easy|].
  intros a H%symbols_bounded. apply in_seq. lia.
Qed.
