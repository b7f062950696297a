(** Proofs: a rule for the three binary searches of Algorithm 4.

    The ranks from [lo] to [hi - 1] satisfy [P] up to some [k], and not from [k] on. The loop
    narrows [left, right] down to [k], and what it notes on the way is a function of the two. *)

From Stringpred Require Export PythonFacts.

Section Bisection.
  Context {B : Type} (P : nat -> Prop) (noted : nat -> nat -> B) (lo hi : nat).

  Let state l h := (Z.of_nat l, (Z.of_nat h - 1)%Z, noted l h).

  Lemma bisection fuel test body s :
    s = state lo hi -> lo <= hi -> hi - lo < fuel ->
    (forall l r b, test (l, r, b) = Ok (l <=? r)%Z) ->
    (forall r s, lo <= r <= s -> s < hi -> P s -> P r) ->
    (forall l h mid, lo <= l <= mid -> mid < h <= hi ->
       ((Z.of_nat l + (Z.of_nat h - 1)) / 2)%Z = Z.of_nat mid ->
       returns (body (state l h)) (fun s => P mid /\ s = state (S mid) h \/ ~ P mid /\ s = state l mid)) ->
    returns (while_ fuel test body s) (fun s =>
      exists k, s = state k k /\ lo <= k <= hi /\ forall r, lo <= r < hi -> (P r <-> r < k)).
  Proof.
    intros -> Order Fuel Test Down Body.
    apply (while_rule
      (fun s => exists l h, s = state l h /\ lo <= l <= h /\ h <= hi /\
                (forall r, lo <= r < l -> P r) /\ (forall r, h <= r < hi -> ~ P r))
      (fun '(l, r, _) => Z.to_nat (r + 1 - l))).
    - exists lo, hi. repeat split; lia.
    - cbn. lia.
    - intros s (l & h & -> & Hl & Hh & Yes & No). unfold state at 1. rewrite Test. apply returns_ok.
      destruct (Z.leb_spec (Z.of_nat l) (Z.of_nat h - 1)).
      + set (m := ((Z.of_nat l + (Z.of_nat h - 1)) / 2)%Z).
        assert (M : (Z.of_nat l <= m < Z.of_nat h)%Z) by (unfold m; Z.div_mod_to_equations; lia).
        eapply returns_weaken; [apply (Body l h (Z.to_nat m)); fold m; lia|]. clearbody m.
        intros s [[Pm ->]|[Pm ->]]; (split; [|unfold state; lia]); do 2 eexists; (split; [reflexivity|]);
          repeat split; auto; try lia; intros r Hr.
        * apply (Down r (Z.to_nat m)); auto; lia.
        * intros Pr. apply Pm, (Down _ r); auto; lia.
      + replace h with l in * by lia. exists l. repeat split; try lia.
        * intros Pr. apply Nat.nle_gt. intros ?. apply (No r); auto. lia.
        * intros. apply Yes. lia.
  Qed.
End Bisection.
