(** Definitions: counting the queries of Algorithms 4 and 5 (Lemma D.1).

    The translated code is a function, and its value does not show how often it calls the index.
    So the same code is read a second time, with a counter beside each result. *)

From Stringpred Require Export LzpStates Python.
From Stringpred Require Py_arithmetic Py_index_interface Py_index_search.

(** A result, and the number of queries made on the way to it. *)
Definition counted (A : Type) : Type := res A * nat.

Definition no_query {A} (m : res A) : counted A := (m, 0).
Definition one_query {A} (m : res A) : counted A := (m, 1).

(** [bind] and [while_], adding up the counts. *)
Definition counted_bind {A B} (m : counted A) (k : A -> counted B) : counted B :=
  match fst m with
  | Ok a => (fst (k a), snd m + snd (k a))
  | Raise e => (Raise e, snd m)
  | NoFuel => (NoFuel, snd m)
  | Undefined => (Undefined, snd m)
  end.

Fixpoint counted_while {T} (fuel : nat) (test : T -> counted bool) (body : T -> counted T) (s : T) : counted T :=
  match fuel with
  | O => no_query NoFuel
  | S fuel =>
      counted_bind (test s) (fun c =>
        if c then counted_bind (body s) (counted_while fuel test body) else no_query (Ok s))
  end.

(** Unfold the translated function, and substitute the second list for the first. No query can go
    uncounted: with [res] replaced, any other call that returns a [res] would not type. *)
Ltac counting function :=
  let code := eval cbv beta delta
    [Py_index_search.ipc Py_index_search.ipm Py_index_search.pattern_range Py_arithmetic.exact] in function in
  match eval pattern
    res, (@Ok), (@Raise), (@as_some), (@bind), (@while_), Py_index_interface.Index'n,
    Py_index_interface.Index'ra, Py_index_interface.Index'sa,
    Py_index_interface.Index'isa, Py_index_interface.Index'lce in code with
  | ?text _ _ _ _ _ _ _ _ _ _ _ =>
      let result := eval cbv beta in (text
        counted (fun A a => no_query (@Ok A a)) (fun A e => no_query (@Raise A e))
        (fun A v => no_query (@as_some A v)) (@counted_bind) (@counted_while)
        (fun index => no_query (Py_index_interface.Index'n index))
        (fun index i => one_query (Py_index_interface.Index'ra index i))
        (fun index r => one_query (Py_index_interface.Index'sa index r))
        (fun index i => one_query (Py_index_interface.Index'isa index i))
        (fun index i j => one_query (Py_index_interface.Index'lce index i j))) in
      exact result
  end.

Definition counted_pattern_range := ltac:(counting Py_index_search.pattern_range).
Definition counted_ipc := ltac:(counting Py_index_search.ipc).
Definition counted_ipm := ltac:(counting Py_index_search.ipm).
