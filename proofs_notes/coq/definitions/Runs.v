(** Definitions: runs of a predictor of the translated Python (section 2.2). *)

From Stringpred Require Export Python Predictors.
From Stringpred Require Py_protocol.

(** The Python takes any symbols as an alphabet, in any order. *)
Definition is_alphabet (alphabet : word) : Prop := alphabet <> [] /\ NoDup alphabet.

(** Every value of arg max, in the order of the alphabet. *)
Definition most_voted (count : symbol -> nat) (alphabet : word) : list symbol :=
  filter (fun a => forallb (fun b => count b <=? count a) alphabet) alphabet.

(** On the word [x], the predictor passes through the states s 0, s 1, ..., s |x|. *)
Definition passes {State} (P : Py_protocol.Predictor State) (x : word) (s : nat -> State) : Prop :=
  incl x (Py_protocol.Predictor'alphabet P) /\
  Py_protocol.Predictor'initial P = s 0 /\
  forall t, t < length x -> Py_protocol.Predictor'update P (s t) x.[t] = Ok (s (S t)).

(** The three counts of mistakes end without an exception, and the greatest is within the bound.
    By [tie_break_extremes] no tie-break makes more. *)
Definition errs_at_most {State} fuel (P : Py_protocol.Predictor State) (x : word) (bound : nat) : Prop :=
  exists best canonical worst,
    Py_protocol.best_mistakes fuel P x = Ok (Z.of_nat best) /\
    Py_protocol.mistakes fuel P x = Ok (Z.of_nat canonical) /\
    Py_protocol.worst_mistakes fuel P x = Ok (Z.of_nat worst) /\
    best <= canonical <= worst /\ worst <= bound.

(** Equation 3 ends without an exception, and is within the bound. *)
Definition stores_at_most {State} fuel (P : Py_protocol.Predictor State) (x : word) (bound : nat) : Prop :=
  exists bits, Py_protocol.max_state_bits fuel P x = Ok (Z.of_nat bits) /\ bits <= bound.
