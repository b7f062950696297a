(** Proofs: a run of the translated Algorithm 1 is a run of the model. *)

From Stringpred Require Export AppendixACode PluralityCode SufficiencyProofs.
From Stringpred Require Py_plurality Py_protocol.

Section PluralityRun.
  Context {limits : Limits} {alphabet y : word} {measure : word -> res Z} {C : word -> nat}.
  Context (A : is_alphabet alphabet) (Computes : computes_measure alphabet measure C).
  Context (O : word_over (length alphabet) y).

  Let state t := plurality_state (alphabet := alphabet) (C := C) y.[0 : t].
  Let V t := map (spelt alphabet)
    (plurality_versions (length alphabet) (fun u => C (spelt alphabet u)) y.[0 : t]).
  Let N t := votes (next_symbols t (V t)).

  Lemma plurality_runs n : few_candidates (length alphabet) n -> n <= length y + 1 ->
    Python.eventually (fun fuel => exists P,
      Py_plurality.plurality fuel measure alphabet = Ok P /\ passes P (spelt alphabet y) state /\
      forall t, t < n ->
        Py_plurality.version_space fuel (state t) measure alphabet = Ok (V t) /\
        Py_plurality.votes fuel (state t) measure alphabet = Ok (map (fun a => Z.of_nat (N t a)) alphabet) /\
        Py_protocol.Predictor'allowed fuel P (state t) = Ok (most_voted (N t) alphabet) /\
        Py_protocol.Predictor'predict P (state t) = Ok (hd 0 (most_voted (N t) alphabet))).
  Proof.
    intros (e & Short & E)%longest_history_ok Rounds. apply (eventually_weaken _ _ E). intros fuel Longest.
    destruct (plurality_ok fuel measure alphabet A) as (encode & decode & Made).
    eexists. split; [exact Made|]. split.
    - split; [now apply spelt_incl|]. split; [reflexivity|]. rewrite spelt_length. intros t Ht.
      pose proof (word_over_history _ _ (S t) O) as H. unfold state.
      rewrite spelt_symbol, slice_snoc in * by lia. now apply plurality_update_ok.
    - intros t Ht. assert (L : length y.[0 : t] = t) by (rewrite length_slice; lia).
      pose proof (version_space_ok fuel Computes Longest _ (word_over_history _ _ t O) ltac:(lia)) as Space.
      pose proof (plurality_votes_ok _ _ _ _ _ Space) as Votes.
      cbn [plurality_state Py_plurality.State'x] in Votes. rewrite spelt_length, L in Votes.
      split; [exact Space|]. split; [exact Votes|]. split; [|now apply plurality_predict_ok].
      eapply (allowed_ok fuel (Py_protocol.Predictor'mk _ _ _ _ _ _ _)); [apply A|reflexivity|exact Votes].
  Qed.

  (** A tie-break of the code is one of the model, with the same mistakes. *)
  Lemma plurality_tie_break guess :
    (forall t, t < length y -> In (guess t) (most_voted (N t) alphabet)) ->
    exists places, follows (plurality (length alphabet) (fun u => C (spelt alphabet u))) y places /\
      mistakes (spelt alphabet y) guess = mistakes y places.
  Proof.
    intros Wins. pose (places t := place Nat.eq_dec alphabet (guess t)). exists places.
    assert (Place : forall t, t < length y -> places t < length alphabet /\ guess t = alphabet.[places t]).
    { intros t [I _]%Wins%most_voted_iff. unfold places. split; [now apply place_lt|symmetry; now apply nth_place]. }
    split.
    - intros t Ht. destruct (Place t Ht) as [Lt E]. apply winners_iff. split; auto. intros b Hb.
      destruct (proj1 (most_voted_iff _ _ _) (Wins t Ht)) as [_ Most]. specialize (Most _ (nth_In _ 0 Hb)).
      unfold N, V in Most. rewrite E, !(spelt_votes (proj2 A)) in Most;
        try (intros u []%version_space_lists_proof); auto using word_over_history.
      unfold plurality_ballots. now replace (length y.[0 : t]) with t by (rewrite length_slice; lia).
    - unfold mistakes. rewrite spelt_length. f_equal. apply filter_ext_in. intros t [_ Ht]%in_seq.
      destruct (Place t Ht) as [Lt ->]. rewrite spelt_symbol, (same_symbol (proj2 A)); auto using nth_In.
  Qed.
End PluralityRun.

Theorem plurality_correct_proof : plurality_correct.
Proof.
  intros limits alphabet measure C x A Computes (y & -> & O)%every_word_is_spelt Few. cbv zeta.
  rewrite spelt_length, spelt_length_bound, spelt_complexity_bound in *.
  apply (eventually_weaken _ _ (plurality_runs A Computes O _ Few (le_n _))).
  intros fuel (P & Made & Passes & Round). specialize (Round (length y) ltac:(lia)).
  pose proof (final_state_ok fuel Passes) as Final. cbv beta in *. rewrite spelt_length, slice_all in *.
  destruct Round as (Space & Rest). exists P. eexists. do 3 (split; [eassumption|]).
  apply and_assoc. split; [now apply spelt_versions; [apply A|]|exact Rest].
Qed.

Theorem counting_criterion_sufficient_code_proof : counting_criterion_sufficient_code.
Proof.
  intros limits alphabet measure C x m_star count A Computes (y & -> & O)%every_word_is_spelt Few Hm Within Counts.
  rewrite spelt_length in *.
  apply (eventually_weaken _ _ (plurality_runs A Computes O _ Few ltac:(lia))).
  intros fuel (P & Made & Passes & Round). exists P. split; auto.
  eapply (errs_at_most_ok fuel Passes); rewrite spelt_length.
  - intros t Ht. now apply Round.
  - intros t _. now apply most_voted_alphabet.
  - intros t Ht. now apply Round.
  - intros guess (places & Follows & ->)%(plurality_tie_break A O).
    apply (counting_criterion_sufficient_proof _ _ _ _ _ _ O Follows Hm).
    + intros t Ht. rewrite <- spelt_history. apply Within. now rewrite spelt_length.
    + intros j Hj%Counts. now rewrite spelt_tuples, count_map in Hj.
Qed.

Theorem candidates_can_be_few_proof : candidates_can_be_few.
Proof.
  split; [|now exists 4]. intros sigma n. exists {| headroom := max 2 sigma ^ 2 ^ n |}, n. split.
  - pose proof (Nat.pow_gt_lin_r 2 (n + 1)). lia.
  - unfold Py_plurality.MAX_CANDIDATES, limit, headroom. rewrite <- Nat2Z.inj_pow. lia.
Qed.
