(** Definitions: measures, efficiency and counting (section 2), and Algorithm 1 (section A.1.1). *)

From Stringpred Require Export Predictors.

(** * Section 2 *)

(** Definition 2.1. A state is a bit string. *)
Record machine := {
  initial_state : list bool;
  next_state : list bool -> symbol -> list bool;
  prediction : list bool -> symbol
}.

Definition predicts_in (sigma : nat) (P : machine) : Prop := forall s, prediction P s < sigma.

Definition prediction_after (P : machine) (history : word) : symbol :=
  prediction P (fold_left (next_state P) history (initial_state P)).

(** Equation 2, for a predictor that is any function of the history. *)
Definition mistakes_of (predict : word -> symbol) (x : word) : nat :=
  mistakes x (fun t => predict x.[0 : t]).

(** N[X, Y]: the polynomials in two variables, with natural coefficients. *)
Inductive polynomial :=
  | Coefficient (c : nat) | VarX | VarY | Plus (p q : polynomial) | Times (p q : polynomial).

Fixpoint evaluate (p : polynomial) (x y : nat) : nat :=
  match p with
  | Coefficient c => c
  | VarX => x
  | VarY => y
  | Plus p q => evaluate p x y + evaluate q x y
  | Times p q => evaluate p x y * evaluate q x y
  end.

(** The paper's poly(log m, log n). Logarithms are rounded down, and log 0 is 0. Rounding up,
    or reading each as at least 1, only turns p(X, Y) into p(X + 1, Y + 1). *)
Definition polylog (p : polynomial) (m n : nat) : nat := evaluate p (Nat.log2 m) (Nat.log2 n).

(** Definition 2.2: equations 4 and 5. *)
Definition complexity_measure (sigma : nat) (C : word -> nat) : Prop :=
  (exists p, forall u, word_over sigma u -> C u <= evaluate p (length u) 0) /\
  (exists q, forall u k, word_over sigma u -> k <= length u ->
     C u.[0 : k] <= polylog q (length u) (C u) * (C u + 1)).

(** Definition 2.3: equation 6. *)
Definition statistically_efficient (sigma : nat) (C : word -> nat) (P : machine) : Prop :=
  exists p, forall u, word_over sigma u ->
    mistakes_of (prediction_after P) u <= (C u + 1) * polylog p (C u) (length u).

(** Sigma^n, in alphabet order. *)
Fixpoint all_words (sigma n : nat) : list word :=
  match n with
  | 0 => [[]]
  | S n => flat_map (fun a => map (cons a) (all_words sigma n)) (seq 0 sigma)
  end.

(** Definition 2.5: N_C(n, m) is the logarithm of this number. *)
Definition simple_words (sigma : nat) (C : word -> nat) (n m : nat) : nat :=
  length (filter (fun u => C u <=? m) (all_words sigma n)).

(** Equation 9, with 2 raised to each side. *)
Definition few_simple_words (sigma : nat) (C : word -> nat) : Prop :=
  exists p, forall n m, simple_words sigma C n m <= 2 ^ ((m + 1) * polylog p m n).

(** * Algorithm 1 *)

(** Lines 8 and 9, over all rounds so far: the bounds l and c after a history. *)
Definition length_bound (history : word) : nat :=
  fold_left (fun l t => if l <=? t then 2 * l else l) (seq 1 (length history)) 1.

Definition complexity_bound (C : word -> nat) (history : word) : nat :=
  fold_left (fun c t => let m := C history.[0 : t] in if c <=? m then max (2 * c) m else c)
    (seq 1 (length history)) 1.

(** Equation 30. *)
Definition version_space (sigma : nat) (C : word -> nat) (x : word) (c l : nat) : list word :=
  let tails := flat_map (all_words sigma) (seq 0 (l + 1 - length x)) in
  filter (fun u => C u <=? c) (map (app x) tails).

(** Equation 31. The history itself has no u[t], and abstains. *)
Definition next_symbols (t : nat) (V : list word) : list symbol :=
  map (fun u => u.[t]) (filter (fun u => t <? length u) V).

Definition plurality_versions (sigma : nat) (C : word -> nat) (history : word) : list word :=
  version_space sigma C history (complexity_bound C history) (length_bound history).

Definition plurality_ballots (sigma : nat) (C : word -> nat) (history : word) : list symbol :=
  next_symbols (length history) (plurality_versions sigma C history).

(** Equation 32. *)
Definition plurality (sigma : nat) (C : word -> nat) (history : word) : list symbol :=
  winners sigma (plurality_ballots sigma C history).

(** * The constants of appendix A *)

(** The two histories leave the same bounds c and l. *)
Definition same_phase (C : word -> nat) (u v : word) : bool :=
  (complexity_bound C u =? complexity_bound C v) && (length_bound u =? length_bound v).

(** The rounds on [x] in which a phase starts. There are K + 1 of them. *)
Definition phase_starts (C : word -> nat) (x : word) : list nat :=
  filter (fun t => (t =? 0) || negb (same_phase C x.[0 : t] x.[0 : t - 1])) (seq 0 (length x)).

(** W: how many words of any length are within the bounds that a history leaves. *)
Definition within_bounds (sigma : nat) (C : word -> nat) (history : word) : nat :=
  list_sum (map (fun j => simple_words sigma C j (complexity_bound C history))
                (seq 0 (length_bound history + 1))).

(** Equation 35: no prefix of [x] has complexity above m*. *)
Definition prefixes_within (C : word -> nat) (x : word) (m_star : nat) : Prop :=
  forall t, t <= length x -> C x.[0 : t] <= m_star.

(** L = 2^ceil(log n), the length bound in the last of [n] rounds. *)
Definition longest_candidate (n : nat) : nat := 2 ^ Nat.log2_up n.

(** N of equation 38 is at most log [count]: no length up to L has more words of complexity
    at most 2m*. *)
Definition counts_within (sigma : nat) (C : word -> nat) (n m_star count : nat) : Prop :=
  forall j, j <= longest_candidate n -> simple_words sigma C j (2 * m_star) <= count.

(** Equation 38, corrected: a bound on the phases, times one on the mistakes of each. *)
Definition plurality_bound (n m_star count : nat) : nat :=
  (1 + Nat.log2_up n + Nat.log2 (2 * m_star)) * (Nat.log2 ((longest_candidate n + 1) * count) + 1).

Fixpoint binomial (n k : nat) : nat :=
  match n, k with
  | _, 0 => 1
  | 0, S _ => 0
  | S n, S k => binomial n k + binomial n (S k)
  end.

(** The sum of C(n, j) (sigma - 1)^j over j <= k. *)
Definition count_bound (n sigma k : nat) : nat :=
  list_sum (map (fun j => binomial n j * (sigma - 1) ^ j) (seq 0 (k + 1))).
