(** Statements: Examples 3.1 and 3.2 (section 3.1 and appendix E). *)

From Stringpred Require Export Sequences Predictors NewBlocks.

(** Equation 13: u_n[i] is the parity of the digits of i. Two states compute it from either end. *)
Definition thue_morse_digit_sum : Prop :=
  forall n, length (thue_morse n) = 2 ^ n /\
  forall i, i < 2 ^ n ->
    let w := digits 2 n i in
    (thue_morse n).[i] = list_sum w mod 2 /\
    (thue_morse n).[i] = output parity_automaton w /\
    (thue_morse n).[i] = output parity_automaton (rev w).

(** Example 3.1, corrected: AC_2(u_n) = 2 for n >= 1. *)
Definition thue_morse_automaticity : Prop :=
  forall n, 1 <= n -> automaticity 2 (thue_morse n) 2.

(** Equation 14 as printed is false: AC_2(u_0) = 1. *)
Definition equation_14_fails : Prop := automaticity 2 (thue_morse 0) 1.

(** Example 3.2 in base 2: the automaton of section E.1 generates u_k, so AC_2(u_k) <= k + 3. *)
Definition base_two_upper_bound : Prop :=
  forall k,
    states (base_2_automaton k) = k + 3 /\
    generates 2 (base_2_automaton k) (2 * k + 1) (example_word k).

(** Equation 88: each distinct complete block of 3^m symbols needs a state. [dictionary] lists
    those blocks. *)
Definition base_three_states_for_blocks : Prop :=
  forall k m M L, generates 3 M L (example_word k) ->
    length (dictionary 3 (example_word k) m) <= states M.

(** Example 3.2 in base 3, as equation 90: u_k has at least 3^m - 1 > (2^k - 3) / 3 new blocks of
    3^m symbols, and each needs a state. *)
Definition base_three_lower_bound : Prop :=
  forall k m, 3 ^ m <= 2 ^ k < 3 ^ (m + 1) ->
    let blocks := length (new_blocks 3 (example_word k) m) in
    3 ^ m - 1 <= blocks /\ 2 ^ k < 3 * (3 ^ m - 1) + 3 /\
    forall M L, generates 3 M L (example_word k) -> blocks <= states M.

(** If 3^m <= 2^k, then u_k has exactly 2 * 3^m distinct complete blocks of 3^m symbols.
    Section E.2 finds 3^m - 1 of them. *)
Definition base_three_block_count : Prop :=
  forall k m, 3 ^ m <= 2 ^ k -> length (dictionary 3 (example_word k) m) = 2 * 3 ^ m.

(** So AC_3(u_k) > 2^(k + 1) / 3, which is over twice the bound of equation 90.
    Some automaton generates u_k, by [every_word_is_generated]. *)
Definition base_three_automaticity : Prop :=
  forall k M m, generates 3 M m (example_word k) -> 2 ^ (k + 1) < 3 * states M.
