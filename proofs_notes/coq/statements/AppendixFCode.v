(** Statements: the reference's constructions on straight-line programs (appendix F).

    [slp_for (program_of P) x] says that the object P meets Definition 4.1 and has the value x.
    [object_for] adds that [size], [value_length] and [value] say so too. *)

From Stringpred Require Py_automata_dfa Py_prefixes.
From Stringpred Require Py_slp_binarisation Py_slp_from_automaton Py_slp_grammar Py_slp_truncation.
From Stringpred Require Export ProgramObjects.

(** SLP(rules, root) accepts just the programs of Definition 4.1, and each has a value. So every
    object of the class meets the hypothesis on P below. A dict has no key twice. *)
Definition slp_is_a_graph_code : Prop :=
  forall R q_0, NoDup (map fst R) ->
    let P := Py_slp_grammar.SLP'mk R q_0 in
    (exists x,
     eventually (fun fuel => Py_slp_grammar.SLP'new fuel R q_0 = Ok P /\ object_for fuel P x)) \/
    (~ is_slp (program_of P) /\
     eventually (fun fuel => Py_slp_grammar.SLP'new fuel R q_0 = Raise InputError)).

(** Proposition 4.1. A rule of length l becomes 2 (l - 1) edges. *)
Definition binarisation_bound_code : Prop :=
  forall P x, slp_for (program_of P) x -> eventually (fun fuel => exists B,
    Py_slp_binarisation.binarise fuel P = Ok B /\ object_for fuel B x /\
    root (program_of B) = root (program_of P) /\
    binary_rules (rules (program_of B)) /\ Py_slp_binarisation.is_binary fuel B = Ok true /\
    size_of B = 2 * (size_of P - length (rules (program_of P))) /\ size_of B <= 2 * size_of P).

(** Proposition 4.2, as equation 91. *)
Definition truncation_bound_code : Prop :=
  forall P x y, slp_for (program_of P) y -> prefix x y -> eventually (fun fuel => exists T,
    Py_slp_truncation.truncate fuel P (len x) = Ok T /\ object_for fuel T x /\
    size_of T <= 2 * size_of P).

(** DFA(delta, tau, q0) accepts just the tables of the model's automata. So every object of the
    class is a [dfa_object k M] with the hypotheses below. *)
Definition dfa_objects_are_automata : Prop :=
  forall fuel table outputs q,
    let D := Py_automata_dfa.DFA'mk table outputs q in
    let automaton := exists k M, 2 <= k /\ well_formed k M /\ D = dfa_object k M in
    automaton /\ Py_automata_dfa.DFA'new fuel table outputs q = Ok D \/
    ~ automaton /\ Py_automata_dfa.DFA'new fuel table outputs q = Raise InputError.

(** Equation 95, corrected. The limit is on the number of digits, not on the length of the word. *)
Definition unrolled_size_code : Prop :=
  forall (limits : Limits) k M q l,
    2 <= k -> well_formed k M -> q < states M -> (Z.of_nat l <= Py_prefixes.MAX_PREFIX_LENGTH)%Z ->
    eventually (fun fuel => exists P,
      Py_slp_from_automaton.level_slp fuel (dfa_object k M) (Z.of_nat q) (Z.of_nat l) = Ok P /\
      object_for fuel P (word_of_state k M q l) /\ size_of P <= states M * l * k).

(** Proposition 4.3. M generates x from m digits, and L may be left out if m is the fewest. *)
Definition dfa_to_slp_bound_code : Prop :=
  forall (limits : Limits) k M m x L,
    2 <= k -> generates k M m x -> (Z.of_nat m <= Py_prefixes.MAX_PREFIX_LENGTH)%Z ->
    L = Some (Z.of_nat m) \/ L = None /\ m = ceil_log k (length x) ->
    eventually (fun fuel => exists P,
      Py_slp_from_automaton.dfa_to_slp fuel (dfa_object k M) (len x) L = Ok P /\
      (L = None -> Py_slp_from_automaton.dfa_to_slp'defaults fuel (dfa_object k M) (len x) = Ok P) /\
      object_for fuel P x /\ size_of P <= 2 * k * states M * ceil_log k (length x)).

(** The limits as shipped. *)
Definition program_limits : Prop :=
  (10 ^ 7 <= @Py_slp_grammar.MAX_VALUE_LENGTH shipped /\
   10 ^ 7 <= @Py_prefixes.MAX_PREFIX_LENGTH shipped)%Z.

(** The hypotheses can be met: every word has an object, and [every_word_is_generated]. *)
Definition every_word_has_an_object : Prop := forall x, exists P, slp_for (program_of P) x.
