(** The meaning of the Python subset. Translated code is built from these definitions alone.

    An int is a [Z], a symbol is a [nat], and every sequence is a [list]. *)

From Coq Require Export Bool ZArith List.
From Coq Require Export Ascii.
Export ListNotations.
Local Open Scope Z_scope.

(** * Results *)

Inductive exn :=
  InputError | LimitError | ValueError | IndexError | KeyError | ZeroDivisionError | AssertionError.

(** [Ok] and [Raise] say what Python does. [NoFuel] and [Undefined] say nothing:
    a loop was cut short, or the run left the subset, as [2 ** -1] does. *)
Inductive res (A : Type) := Ok (a : A) | Raise (e : exn) | NoFuel | Undefined.
Arguments Ok {A}. Arguments Raise {A}. Arguments NoFuel {A}. Arguments Undefined {A}.

Definition bind {A B} (m : res A) (k : A -> res B) : res B :=
  match m with Ok a => k a | Raise e => Raise e | NoFuel => NoFuel | Undefined => Undefined end.
Notation "x <- m ;; k" := (bind m (fun x => k))
  (at level 100, m at next level, k at level 200, right associativity,
   format "'[v' x  <-  m  ;; '/' k ']'").
Notation "' p <- m ;; k" := (bind m (fun p => k))
  (at level 100, p pattern, m at next level, k at level 200, right associativity,
   format "'[v' ' p  <-  m  ;; '/' k ']'").

(** Fuel bounds the turns of each loop and the depth of recursion. *)
Definition eventually (P : nat -> Prop) : Prop :=
  exists enough, forall fuel, (enough <= fuel)%nat -> P fuel.

(** Each constant MAX_... is raised by [headroom], so that no theorem rests on its being small. *)
Class Limits := { headroom : nat }.
Definition shipped : Limits := {| headroom := 0 |}.
Definition limit {limits : Limits} (n : Z) : Z := n + Z.of_nat headroom.

(** * Control *)

Fixpoint for_ {A T} (l : list A) (body : A -> T -> res T) (s : T) : res T :=
  match l with [] => Ok s | a :: rest => s <- body a s ;; for_ rest body s end.

Fixpoint while_ {T} (fuel : nat) (test : T -> res bool) (body : T -> res T) (s : T) : res T :=
  match fuel with
  | O => NoFuel
  | S fuel => c <- test s ;; if c then s <- body s ;; while_ fuel test body s else Ok s
  end.

(** A block that can be left early. [after] is the code that follows it. *)
Inductive flow (T R : Type) := Next (s : T) | Break (s : T) | Return (r : R).
Arguments Next {T R}. Arguments Break {T R}. Arguments Return {T R}.

Fixpoint for_exit {A T R} (l : list A) (body : A -> T -> res (flow T R)) (s : T)
    (after : T -> res R) : res R :=
  match l with
  | [] => after s
  | a :: rest =>
      f <- body a s ;;
      match f with Next s => for_exit rest body s after | Break s => after s | Return r => Ok r end
  end.

Fixpoint loop {T R} (fuel : nat) (body : T -> res (flow T R)) (s : T) (after : T -> res R) : res R :=
  match fuel with
  | O => NoFuel
  | S fuel =>
      f <- body s ;;
      match f with Next s => loop fuel body s after | Break s => after s | Return r => Ok r end
  end.

(** A generator is run to its end at once. Python might never have reached an exception in it. *)
Definition eagerly {A} (m : res A) : res A := match m with Raise _ => Undefined | _ => m end.

(** * Comprehensions *)

Fixpoint mapM {A B} (f : A -> res B) (l : list A) : res (list B) :=
  match l with [] => Ok [] | a :: rest => b <- f a ;; bs <- mapM f rest ;; Ok (b :: bs) end.

Definition flatM {A B} (f : A -> res (list B)) (l : list A) : res (list B) :=
  parts <- mapM f l ;; Ok (concat parts).

(** The items are computed by methods that change an object. *)
Fixpoint mapS {A B T} (f : A -> T -> res (B * T)) (l : list A) (s : T) : res (list B * T) :=
  match l with
  | [] => Ok ([], s)
  | a :: rest => '(b, s) <- f a s ;; '(bs, s) <- mapS f rest s ;; Ok (b :: bs, s)
  end.

Fixpoint anyM {A} (f : A -> res bool) (l : list A) : res bool :=
  match l with [] => Ok false | a :: rest => c <- f a ;; if c then Ok true else anyM f rest end.

Fixpoint allM {A} (f : A -> res bool) (l : list A) : res bool :=
  match l with [] => Ok true | a :: rest => c <- f a ;; if c then allM f rest else Ok false end.

(** * Integers. Coq's [/] and [mod] round down, as Python's do. *)

Definition floordiv (a b : Z) : res Z := if b =? 0 then Raise ZeroDivisionError else Ok (a / b).
Definition remainder (a b : Z) : res Z := if b =? 0 then Raise ZeroDivisionError else Ok (a mod b).
Definition power (a b : Z) : res Z := if b <? 0 then Undefined else Ok (a ^ b).
Definition lshift (a b : Z) : res Z := if b <? 0 then Raise ValueError else Ok (Z.shiftl a b).
Definition rshift (a b : Z) : res Z := if b <? 0 then Raise ValueError else Ok (Z.shiftr a b).

Definition sumZ (l : list Z) : Z := fold_right Z.add 0 l.
Definition maxZ (l : list Z) : res Z :=
  match l with [] => Raise ValueError | a :: rest => Ok (fold_right Z.max a rest) end.
Definition minZ (l : list Z) : res Z :=
  match l with [] => Raise ValueError | a :: rest => Ok (fold_right Z.min a rest) end.
Definition max_or (default : Z) (l : list Z) : Z :=
  match l with [] => default | a :: rest => fold_right Z.max a rest end.

(** * Unions. [T | None] is [option T], and [Symbol | C] is [nat + C]. *)

Definition is_none {A} (v : option A) : bool := match v with None => true | Some _ => false end.
Definition is_inr {A B} (v : A + B) : bool := match v with inl _ => false | inr _ => true end.
Definition holds {A} (test : A -> bool) (v : option A) : bool :=
  match v with Some a => test a | None => false end.
Definition as_some {A} (v : option A) : res A := match v with Some a => Ok a | None => Undefined end.
Definition as_inl {A B} (v : A + B) : res A := match v with inl a => Ok a | inr _ => Undefined end.
Definition as_inr {A B} (v : A + B) : res B := match v with inr b => Ok b | inl _ => Undefined end.

(** A [Hashable]: an int, a pair, or any other value, of which only its identity is known. *)
Inductive hashable := HInt (n : Z) | HPair (a b : hashable) | HOther (id : nat).

(** * Comparisons *)

Fixpoint hashable_eqb (u v : hashable) : bool :=
  match u, v with
  | HInt m, HInt n => m =? n
  | HPair a b, HPair c d => hashable_eqb a c && hashable_eqb b d
  | HOther m, HOther n => Nat.eqb m n
  | _, _ => false
  end.

Fixpoint list_eqb {A} (eqb : A -> A -> bool) (u v : list A) : bool :=
  match u, v with
  | [], [] => true
  | a :: u, b :: v => eqb a b && list_eqb eqb u v
  | _, _ => false
  end.

Definition pair_eqb {A B} (ea : A -> A -> bool) (eb : B -> B -> bool) (u v : A * B) : bool :=
  ea (fst u) (fst v) && eb (snd u) (snd v).

Definition option_eqb {A} (eqb : A -> A -> bool) (u v : option A) : bool :=
  match u, v with Some a, Some b => eqb a b | None, None => true | _, _ => false end.

Definition sum_eqb {A B} (ea : A -> A -> bool) (eb : B -> B -> bool) (u v : A + B) : bool :=
  match u, v with inl a, inl b => ea a b | inr a, inr b => eb a b | _, _ => false end.

Fixpoint list_ltb {A} (ltb : A -> A -> bool) (u v : list A) : bool :=
  match u, v with
  | _, [] => false
  | [], _ :: _ => true
  | a :: u, b :: v => if ltb a b then true else if ltb b a then false else list_ltb ltb u v
  end.

(** * Sequences *)

Definition len {A} (l : list A) : Z := Z.of_nat (length l).
Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

(** A negative index counts from the end. *)
Definition wrap {A} (l : list A) (i : Z) : Z := if i <? 0 then i + len l else i.
Definition in_bounds {A} (l : list A) (i : Z) : bool := (- len l <=? i) && (i <? len l).

Definition getitem {A} (l : list A) (i : Z) : res A :=
  if in_bounds l i then as_some (nth_error l (Z.to_nat (wrap l i))) else Raise IndexError.

Definition setitem {A} (l : list A) (i : Z) (a : A) : res (list A) :=
  if in_bounds l i then let n := Z.to_nat (wrap l i) in Ok (firstn n l ++ a :: skipn (S n) l)
  else Raise IndexError.

(** l[:j], l[i:] and l[i:j]. *)
Definition clamp {A} (l : list A) (i : Z) : nat := Z.to_nat (Z.min (wrap l i) (len l)).
Definition slice_to {A} (l : list A) (j : Z) : list A := firstn (clamp l j) l.
Definition slice_from {A} (l : list A) (i : Z) : list A := skipn (clamp l i) l.
Definition slice_between {A} (l : list A) (i j : Z) : list A := skipn (clamp l i) (slice_to l j).

Definition pop {A} (l : list A) : res (A * list A) :=
  match rev l with [] => Raise IndexError | a :: rest => Ok (a, rev rest) end.

Definition times {A} (l : list A) (n : Z) : list A := concat (repeat l (Z.to_nat n)).
Definition range (a b : Z) : list Z := map (fun i => a + Z.of_nat i) (seq 0 (Z.to_nat (b - a))).
Definition enumerate {A} (l : list A) : list (Z * A) := combine (range 0 (len l)) l.
Definition pairwise {A} (l : list A) : list (A * A) := combine l (tl l).

(** Python raises only on reaching the end of the shorter one. *)
Definition zip_strict {A B} (u : list A) (v : list B) : res (list (A * B)) :=
  if Nat.eqb (length u) (length v) then Ok (combine u v) else Undefined.

Fixpoint tuples {A} (l : list A) (n : nat) : list (list A) :=
  match n with O => [[]] | S n => flat_map (fun a => map (cons a) (tuples l n)) l end.
Definition product {A} (l : list A) (n : Z) : res (list (list A)) :=
  if n <? 0 then Raise ValueError else Ok (tuples l (Z.to_nat n)).

Definition contains {A} (eqb : A -> A -> bool) (l : list A) (a : A) : bool := existsb (eqb a) l.

Fixpoint index_in {A} (eqb : A -> A -> bool) (l : list A) (a : A) : res Z :=
  match l with
  | [] => Raise ValueError
  | b :: rest => if eqb a b then Ok 0 else i <- index_in eqb rest a ;; Ok (i + 1)
  end.

(** Stable, as Python's sort is. *)
Fixpoint insert_by {A} (ltb : A -> A -> bool) (a : A) (l : list A) : list A :=
  match l with
  | [] => [a]
  | b :: rest => if ltb b a then b :: insert_by ltb a rest else a :: l
  end.
Definition sorted_by {A K} (ltb : K -> K -> bool) (key : A -> K) (l : list A) : list A :=
  fold_right (insert_by (fun a b => ltb (key a) (key b))) [] l.

(** * Sets and dicts, as lists without a repeated key, in order of first insertion *)

Fixpoint distinct {A} (eqb : A -> A -> bool) (l : list A) : list A :=
  match l with [] => [] | a :: rest => a :: filter (fun b => negb (eqb a b)) (distinct eqb rest) end.

Fixpoint lookup {K V} (eqb : K -> K -> bool) (d : list (K * V)) (key : K) : res V :=
  match d with
  | [] => Raise KeyError
  | (k, v) :: rest => if eqb key k then Ok v else lookup eqb rest key
  end.

Fixpoint store {K V} (eqb : K -> K -> bool) (d : list (K * V)) (key : K) (value : V) : list (K * V) :=
  match d with
  | [] => [(key, value)]
  | (k, v) :: rest => if eqb key k then (k, value) :: rest else (k, v) :: store eqb rest key value
  end.

Definition dict_of {K V} (eqb : K -> K -> bool) (items : list (K * V)) : list (K * V) :=
  fold_left (fun d item => store eqb d (fst item) (snd item)) items [].

(** * Strings *)

Notation str := (list ascii).
Definition chars (s : str) : list str := map (fun c => [c]) s.
Definition bit_char (b : bool) : ascii := if b then "1"%char else "0"%char.

(** str(v), for a bit. *)
Definition str_of_bit (v : Z) : res str :=
  match v with 0 => Ok [bit_char false] | 1 => Ok [bit_char true] | _ => Undefined end.

(** f"{v:b}" *)
Fixpoint binary_digits (p : positive) : str :=
  match p with
  | xH => [bit_char true]
  | xO p => binary_digits p ++ [bit_char false]
  | xI p => binary_digits p ++ [bit_char true]
  end.
Definition binary (v : Z) : str :=
  match v with 0 => [bit_char false] | Zpos p => binary_digits p | Zneg p => "-"%char :: binary_digits p end.

(** int(s, 2), for a string of bits. *)
Definition int_of_bits (s : str) : res Z :=
  if is_empty s then Raise ValueError
  else for_ s (fun c v => if Ascii.eqb c (bit_char false) then Ok (2 * v)
                          else if Ascii.eqb c (bit_char true) then Ok (2 * v + 1) else Undefined) 0.
