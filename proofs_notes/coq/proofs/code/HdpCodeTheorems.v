(** Proofs: the statements of AppendixCCode.v, from those of the model. *)

From Stringpred Require Export HdpCode.

Lemma digits_by_level k m : 2 <= k -> forall n, digits k m n = map (fun j => (n / k ^ j) mod k) (rev (seq 0 m)).
Proof.
  intros Hk. induction m; intros n; auto. cbn [digits seq rev].
  rewrite IHm, <- seq_shift, <- map_rev, map_app, map_map. cbn [map]. rewrite Nat.div_1_r. f_equal.
  apply map_ext. intros j. pose proof (WordFacts.pow_pos Hk j). now rewrite Nat.div_div by lia.
Qed.

Theorem hdp_update_correct_proof : hdp_update_correct.
Proof.
  intros k alphabet x Input. apply (of_hdp_after_intro Input). destruct Input as (Hk & [_ Once] & Over).
  intros fuel Fuel. pose proof (height_fuel Hk Fuel).
  cbn [py_state Py_dictionaries.State'D Py_dictionaries.State'u length]. rewrite !map_length, seq_length.
  split; [lia|]. split; [now apply (height_le k Hk)|]. split; [|split; [now apply history_ok|]].
  - intros [|j] Hj; [lia|]. split; [|now apply distinct_blocks_ok].
    rewrite nth_above, distinct_blocks_firsts, <- (expand_entries Hk Once Over) by lia.
    unfold py_entries. rewrite range_len, map_length, mapM_map. apply mapM_ok. intros q [_ Hq]%in_seq.
    apply block_ok; auto; lia.
  - rewrite digits_by_level, <- map_rev, map_map by auto. apply map_ext. intros j. unfold py_buffer.
    now rewrite map_length, length_buffer.
Qed.

Theorem hdp_predict_correct_proof : hdp_predict_correct.
Proof.
  intros k alphabet x sigma Input Small. apply (of_hdp_after_intro Input).
  destruct Input as (Hk & Alphabet & Over). intros fuel Fuel count counts.
  pose proof (hdp_votes_ok Hk Alphabet Over Fuel Small) as Votes.
  pose proof (hdp_predict_ok Hk Alphabet Over Fuel Small) as Predict. fold count in Votes, Predict.
  pose proof (winners_ok fuel count alphabet (proj1 Alphabet)) as Winners.
  pose proof (allowed_ok fuel (hdp_predictor fuel k alphabet) _ _ count (proj1 Alphabet) eq_refl Votes) as Allowed.
  destruct (most_voted_alphabet count alphabet Alphabet) as [Some _].
  change (Py_protocol.Predictor'alphabet _) with alphabet in Allowed.
  destruct (most_voted count alphabet) as [|first others]; [easy|]. exists first, others. repeat split; try assumption.
  exact (votes_by_definition_ok Hk x fuel alphabet sigma (proj2 Alphabet) Small (height_fuel Hk Fuel)).
Qed.

Theorem hdp_versions_are_entries_proof : hdp_versions_are_entries.
Proof.
  intros k alphabet x Input. apply (of_hdp_after_intro Input). destruct Input as (Hk & Alphabet & Over).
  intros fuel Fuel. do 2 eexists. split; [now apply versions_ok|]. unfold py_versions. split.
  - rewrite map_map. cbn [fst]. rewrite <- (map_map fst). apply FinFun.Injective_map_NoDup, climb_NoDup.
    exact Nat2Z.inj.
  - cbv zeta. intros z b ([q c] & [= <- _] & [Hq _]%(climb_In Hk (proj2 Alphabet) Over))%in_map_iff.
    pose proof (level_lt_height Hk (x := x)). unfold len.
    destruct (hdp_level k x); cbn [Nat.eqb size py_state Py_dictionaries.State'D] in *; [lia|].
    rewrite nth_above by lia. unfold py_entries. rewrite map_length. lia.
Qed.

Theorem hdp_encoding_correct_proof : hdp_encoding_correct.
Proof.
  intros k alphabet x Input. apply (of_hdp_after_intro Input). destruct Input as (Hk & [Some _] & Over).
  intros fuel Fuel. exists (state_code k alphabet x).
  split; [now apply encode_ok|]. split; [apply is_bits_state_code|now apply decode_ok].
Qed.

Theorem dictionary_size_proof : dictionary_size.
Proof.
  intros k alphabet x M m Input G. apply (of_hdp_after_intro Input). destruct Input as (Hk & [_ Once] & Over).
  intros fuel _ D [<-|(j & <- & _)%in_map_iff]; [apply Nat.le_0_l|]. unfold py_entries.
  rewrite map_length, <- (blocks_at_most_automaticity_proof k M m x) by auto.
  apply (size_few Hk Once Over x j), prefix_refl.
Qed.

Theorem hdp_level_bound_proof : hdp_level_bound.
Proof.
  intros k alphabet x Input. apply (of_hdp_after_intro Input). intros fuel _.
  cbn [py_state Py_dictionaries.State'u]. now rewrite map_length, seq_length.
Qed.

Theorem hdp_state_bound_by_blocks_proof : hdp_state_bound_by_blocks.
Proof. intros k alphabet x Input. apply (of_hdp_intro Input). intros. now apply hdp_stores. Qed.

Theorem hdp_state_bound_proof : hdp_state_bound.
Proof.
  intros k alphabet x M m Input G. apply (of_hdp_intro Input). intros. apply hdp_stores; auto.
  pose proof (blocks_at_most_automaticity_proof k M m x (proj1 Input) G). pose proof (most_blocks_pos k x).
  rewrite <- state_bound_simplifies; [now apply state_bound_mono|apply Input|lia].
Qed.

Lemma aligned_lz77_eventually k x : 2 <= k ->
  Python.eventually (fun fuel => Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok (map len (klz77 k x))).
Proof. intros Hk. exists (S (length x)). intros. now apply aligned_lz77_ok. Qed.

Theorem aligned_lz77_is_greedy_proof : aligned_lz77_is_greedy.
Proof. intros k x Hk. exists (klz77 k x). auto using klz77_greedy, aligned_lz77_eventually. Qed.

Theorem aligned_factor_bound_by_blocks_proof : aligned_factor_bound_by_blocks.
Proof.
  intros k x Hk. apply (eventually_weaken _ _ (aligned_lz77_eventually k x Hk)). intros fuel E.
  eexists. split; [exact E|]. rewrite map_length. now apply aligned_factor_bound_by_blocks_model_proof, klz77_greedy.
Qed.

Theorem aligned_factor_bound_proof : aligned_factor_bound.
Proof.
  intros k x M m Hk G. apply (eventually_weaken _ _ (aligned_lz77_eventually k x Hk)). intros fuel E.
  eexists. split; [exact E|]. rewrite map_length. now apply (aligned_factor_bound_model_proof k M m), klz77_greedy.
Qed.

Theorem hdp_mistake_bound_by_blocks_proof : hdp_mistake_bound_by_blocks.
Proof.
  intros k alphabet x Input. apply (of_hdp_intro Input). intros fuel Fuel. eexists.
  split; [now apply (hdp_factors Input)|]. rewrite map_length. apply hdp_errs; auto. intros sigma guess.
  apply hdp_mistake_bound_by_blocks_model_proof, Input.
Qed.

Theorem hdp_mistake_bound_proof : hdp_mistake_bound.
Proof.
  intros k alphabet x M m Input G. apply (of_hdp_intro Input). intros fuel Fuel. eexists.
  split; [now apply (hdp_factors Input)|]. rewrite map_length. apply hdp_errs; auto. intros sigma guess Over.
  now apply (hdp_mistake_bound_model_proof sigma k M m x guess (proj1 Input)).
Qed.

Theorem hdp_mistake_bound_in_states_proof : hdp_mistake_bound_in_states.
Proof.
  intros k alphabet x M m Input G H. apply (of_hdp_intro Input). intros fuel Fuel. apply hdp_errs; auto.
  intros sigma guess Over. now apply (hdp_mistake_bound_in_states_model_proof sigma k M m x guess (proj1 Input)).
Qed.

Theorem hdp_mistake_bound_sharp_proof : hdp_mistake_bound_sharp.
Proof.
  intros k alphabet x Input b. apply (of_hdp_intro Input). intros fuel Fuel. apply hdp_errs; auto.
  intros sigma guess. apply hdp_mistake_bound_sharp_model_proof, Input.
Qed.
