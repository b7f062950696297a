(** Statements: Algorithm 1 in the translated Python (section A.1).

    They hold for every measure, and for every value of MAX_CANDIDATES from the shipped one up. *)

From Stringpred Require Export PluralityRuns.
From Stringpred Require Py_plurality Py_protocol.

(** After the history [x], the code has the bounds of lines 8 and 9, the version space of equation
    30, the votes of equation 31 and the first prediction that equation 32 allows. *)
Definition plurality_correct : Prop :=
  forall (limits : Limits) alphabet measure C x,
    is_alphabet alphabet -> computes_measure alphabet measure C -> incl x alphabet ->
    few_candidates (length alphabet) (length x + 1) ->
    let c := complexity_bound C x in
    let l := length_bound x in
    let s := Py_plurality.State'mk x (Z.of_nat c) (Z.of_nat l) in
    Python.eventually (fun fuel => exists P V,
      let N := votes (next_symbols (length x) V) in
      Py_plurality.plurality fuel measure alphabet = Ok P /\
      Py_protocol.final_state fuel P x = Ok s /\
      Py_plurality.version_space fuel s measure alphabet = Ok V /\
      NoDup V /\
      (forall u, In u V <-> incl u alphabet /\ prefix x u /\ C u <= c /\ length u <= l) /\
      Py_plurality.votes fuel s measure alphabet = Ok (map (fun a => Z.of_nat (N a)) alphabet) /\
      Py_protocol.Predictor'allowed fuel P s = Ok (most_voted N alphabet) /\
      Py_protocol.Predictor'predict P s = Ok (hd 0 (most_voted N alphabet))).

(** Equation 38, corrected: the mistakes of the code under any tie-break. [tuples alphabet j] lists
    the words of length j, so [count] is as in [counts_within]. *)
Definition counting_criterion_sufficient_code : Prop :=
  forall (limits : Limits) alphabet measure C x m_star count,
    is_alphabet alphabet -> computes_measure alphabet measure C -> incl x alphabet ->
    few_candidates (length alphabet) (length x) ->
    1 <= m_star -> prefixes_within C x m_star ->
    (forall j, j <= longest_candidate (length x) ->
       length (filter (fun u => C u <=? 2 * m_star) (tuples alphabet j)) <= count) ->
    Python.eventually (fun fuel => exists P,
      Py_plurality.plurality fuel measure alphabet = Ok P /\
      errs_at_most fuel P x (plurality_bound (length x) m_star count)).

(** Every length meets the hypothesis on MAX_CANDIDATES once that is large enough. As shipped,
    32 rounds on two symbols do. [counting_criterion_sufficient_applies] has the other hypotheses. *)
Definition candidates_can_be_few : Prop :=
  (forall sigma n, exists limits, @few_candidates limits sigma n) /\ @few_candidates shipped 2 32.
