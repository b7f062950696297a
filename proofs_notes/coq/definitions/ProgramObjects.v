(** Definitions: the reference's objects [SLP] and [DFA], as programs and automata of the model. *)

From Stringpred Require Py_automata_dfa Py_slp_grammar.
From Stringpred Require Export Programs Python.

Definition program_of (P : Py_slp_grammar.SLP) : program Py_slp_grammar.Nonterminal symbol :=
  {| rules := Py_slp_grammar.SLP'rules P; root := Py_slp_grammar.SLP'root P |}.

(** |P|. *)
Definition size_of (P : Py_slp_grammar.SLP) : nat := edges (Py_slp_grammar.SLP'rules P).

(** The tables of M, over k digits. *)
Definition dfa_object (k : nat) (M : dfa) : Py_automata_dfa.DFA :=
  Py_automata_dfa.DFA'mk
    (map (fun q => map (fun d => Z.of_nat (delta M q d)) (seq 0 k)) (seq 0 (states M)))
    (map (tau M) (seq 0 (states M)))
    (Z.of_nat (q0 M)).

(** P meets Definition 4.1 with val(P) = x, and the reference measures it rightly.
    [value] refuses a word that is longer than its limit, whatever that is raised to. *)
Definition object_for (fuel : nat) (P : Py_slp_grammar.SLP) (x : word) : Prop :=
  slp_for (program_of P) x /\
  Py_slp_grammar.size fuel P = Ok (Z.of_nat (size_of P)) /\
  Py_slp_grammar.value_length fuel P = Ok (len x) /\
  forall limits : Limits,
    (len x <= Py_slp_grammar.MAX_VALUE_LENGTH)%Z -> Py_slp_grammar.value fuel P = Ok x.
