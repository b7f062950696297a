(** Statements: the definitions of section D.1.2 are the same in Coq and in the Python. *)

From Stringpred Require Export Suffixes Python.
From Stringpred Require Py_index_patterns.

(** Equations 68 to 70. The finite checks hold the indexes to the left sides, and the theorems to the right. *)
Definition patterns_are_the_definitions : Prop :=
  forall fuel x i j a, i < length x -> j < length x ->
    Py_index_patterns.rank fuel x (Z.of_nat i) = Ok (Z.of_nat (rank x i)) /\
    Py_index_patterns.common_extension fuel x (Z.of_nat i) (Z.of_nat j) = Ok (Z.of_nat (common_extension x i j)) /\
    Py_index_patterns.pattern_matches fuel x (Z.of_nat i) a = Ok (map Z.of_nat (pattern_matches x i a)) /\
    Py_index_patterns.pattern_count fuel x (Z.of_nat i) a = Ok (len (pattern_matches x i a)).
