(** Statements: both directions of Theorem 2.1, with their constants (appendix A).

    [C] is any function from words to natural numbers. *)

From Stringpred Require Export Counting.

(** The two lists hold what the paper's sets hold, each word once. *)
Definition all_words_lists : Prop :=
  forall sigma n,
    NoDup (all_words sigma n) /\
    forall u, In u (all_words sigma n) <-> word_over sigma u /\ length u = n.

Definition version_space_lists : Prop :=
  forall sigma C x c l, word_over sigma x ->
    NoDup (version_space sigma C x c l) /\
    forall u, In u (version_space sigma C x c l) <->
      word_over sigma u /\ prefix x u /\ C u <= c /\ length u <= l.

(** * Section A.1: few simple words give few mistakes *)

(** Equation 33: if a wrong symbol may be predicted, at most half of the versions survive. *)
Definition plurality_halving : Prop :=
  forall sigma C x guess a,
    In guess (plurality sigma C x) -> a < sigma -> guess <> a ->
    let V history := version_space sigma C history (complexity_bound C x) (length_bound x) in
    2 * length (V (x ++ [a])) <= length (V x).

(** From round 1 on, the history is a version. *)
Definition history_is_a_version : Prop :=
  forall sigma C x, x <> [] -> In x (plurality_versions sigma C x).

(** Equation 34, corrected: from round i to round j of one phase, there are at most
    log max(1, |V|) + 1 mistakes, where V is the version space of round i. *)
Definition phase_mistakes : Prop :=
  forall sigma C x guess i j,
    word_over sigma x -> follows (plurality sigma C) x guess -> i <= j < length x ->
    same_phase C x.[0 : j] x.[0 : i] = true ->
    length (filter (fun t => negb (guess t =? x.[t])) (seq i (j + 1 - i)))
    <= Nat.log2 (length (plurality_versions sigma C x.[0 : i])) + 1.

(** Its second inequality, corrected: |V| <= W. *)
Definition initial_versions : Prop :=
  forall sigma C x, word_over sigma x -> length (plurality_versions sigma C x) <= within_bounds sigma C x.

(** Equation 36, corrected. *)
Definition phase_count : Prop :=
  forall C x m_star, 1 <= m_star -> prefixes_within C x m_star ->
    length (phase_starts C x) <= 1 + Nat.log2_up (length x) + Nat.log2 (2 * m_star).

(** Equation 37, corrected: M is at most the sum of log max(1, W) + 1 over the phases. *)
Definition mistakes_over_phases : Prop :=
  forall sigma C x guess, word_over sigma x -> follows (plurality sigma C) x guess ->
    mistakes x guess
    <= list_sum (map (fun t => Nat.log2 (within_bounds sigma C x.[0 : t]) + 1) (phase_starts C x)).

(** After n >= 1 symbols, l <= 2n and c <= 2m*. *)
Definition final_bounds : Prop :=
  forall C x m_star, x <> [] -> 1 <= m_star -> prefixes_within C x m_star ->
    length_bound x <= 2 * length x /\ complexity_bound C x <= 2 * m_star.

(** Equation 38, corrected: the mistakes of Algorithm 1 under any tie-break. *)
Definition counting_criterion_sufficient : Prop :=
  forall sigma C x guess m_star count,
    word_over sigma x -> follows (plurality sigma C) x guess ->
    1 <= m_star -> prefixes_within C x m_star -> counts_within sigma C (length x) m_star count ->
    mistakes x guess <= plurality_bound (length x) m_star count.

(** Its hypotheses can be met, whatever the measure and the word. *)
Definition counting_criterion_sufficient_applies : Prop :=
  forall sigma C x, 0 < sigma -> exists guess m_star count,
    follows (plurality sigma C) x guess /\
    1 <= m_star /\ prefixes_within C x m_star /\ counts_within sigma C (length x) m_star count.

(** Equations 39 and 40: that bound, if m* = (m + 1) q and N <= (2m* + 1) p. *)
Definition mistake_bound_is_quasilinear : Prop :=
  forall n m q p count, 1 <= n -> 1 <= q ->
    let m_star := (m + 1) * q in
    let r := (p + Nat.log2_up (2 * n)) * (Nat.log2_up (2 * n) + Nat.log2_up (2 * m_star)) in
    count <= 2 ^ ((2 * m_star + 1) * p) ->
    plurality_bound n m_star count <= (2 * m_star + 1) * r /\
    (2 * m_star + 1) * r <= (m + 1) * 3 * q * r.

(** * Section A.2: few mistakes give few simple words

    A predictor is here any function from histories to symbols. *)

(** Exactly C(n, k) (sigma - 1)^k words of length n cost k mistakes. *)
Definition mistake_distribution : Prop :=
  forall sigma predict n k, (forall history, predict history < sigma) ->
    length (filter (fun u => mistakes_of predict u =? k) (all_words sigma n))
    = binomial n k * (sigma - 1) ^ k.

(** Equation 44, sharpened: if no word of length n and complexity at most m costs more than
    k mistakes, then N_C(n, m) <= k (log n + log sigma). *)
Definition counting_criterion_necessary : Prop :=
  forall sigma C predict n m k, 1 <= n -> (forall history, predict history < sigma) ->
    (forall u, word_over sigma u -> length u = n -> C u <= m -> mistakes_of predict u <= k) ->
    simple_words sigma C n m <= count_bound n sigma k /\ count_bound n sigma k <= (n * sigma) ^ k.

(** Its hypotheses are met, and its first bound attained, by the measure that counts mistakes. *)
Definition count_bound_is_attained : Prop :=
  forall sigma predict n k, (forall history, predict history < sigma) ->
    simple_words sigma (mistakes_of predict) n k = count_bound n sigma k.

(** Equation 45: that bound, if k = (m + 1) p. *)
Definition counting_bound_is_quasilinear : Prop :=
  forall sigma C predict n m p, 1 <= n -> (forall history, predict history < sigma) ->
    (forall u, word_over sigma u -> length u = n -> C u <= m -> mistakes_of predict u <= (m + 1) * p) ->
    simple_words sigma C n m <= (n * sigma) ^ ((m + 1) * p).
