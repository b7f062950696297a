(** Statements: the words of an automaton's states (section F.3). *)

From Stringpred Require Export Programs.

(** Equation 92: p more leading zeros do what starting from q* does. *)
Definition least_padding : Prop :=
  forall k M p L t, 2 <= k -> t < k ^ L ->
    output M (digits k (p + L) t) = tau M (fold_left (delta M) (digits k L t) (reach M (repeat 0 p))).

(** Equation 94, and its base case. *)
Definition state_words_split : Prop :=
  forall k M q l, 2 <= k ->
    word_of_state k M q 0 = [tau M q] /\
    word_of_state k M q (S l) = concat (map (fun d => word_of_state k M (delta M q d) l) (seq 0 k)).
