(** Statements: characteristic words (section G.3). *)

From Stringpred Require Export Sequences Programs.

(** Proposition G.1, as equation 112, for every slope and every n >= 1:
    SLC(y[:n]) <= 24 log n + 8. *)
Definition characteristic_slc_bound : Prop :=
  forall floors n, slope floors -> 1 <= n ->
    exists s, slc_at_most (characteristic_word floors n) s /\ 2 ^ s <= 2 ^ 8 * n ^ 24.

(** In fact SLC(y[:n]) <= 16 log n + 8. *)
Definition characteristic_slc_bound_sharp : Prop :=
  forall floors n, slope floors -> 1 <= n ->
    exists s, slc_at_most (characteristic_word floors n) s /\ 2 ^ s <= 2 ^ 8 * n ^ 16.

(** The hypothesis is met by every fraction below 1, and by the irrational 1 / sqrt 2. *)
Definition fractions_are_slopes : Prop := forall p q, p < q -> slope (fraction p q).

Definition an_irrational_is_a_slope : Prop := slope (fun m => Nat.sqrt (m * m / 2)).

(** It admits no other prefixes: up to any point, a [slope] has the floors of a fraction. *)
Definition slopes_begin_as_fractions : Prop :=
  forall floors n, slope floors ->
    exists p q, p < q /\ forall m, 1 <= m <= n -> floors m = fraction p q m.
