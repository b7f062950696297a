(** Rules for reasoning about translated code. *)

From Coq Require Export Lia.
From Stringpred Require Export Python.
Local Open Scope Z_scope.

(** * [m] returns a value that satisfies [Q] *)

Definition returns {A} (m : res A) (Q : A -> Prop) : Prop := exists v, m = Ok v /\ Q v.

Lemma returns_ok {A} (v : A) (Q : A -> Prop) : Q v -> returns (Ok v) Q.
Proof. now exists v. Qed.

Lemma returns_eq {A} (m : res A) v : returns m (fun w => w = v) <-> m = Ok v.
Proof. split; [now intros (w & -> & ->) | now exists v]. Qed.

Lemma returns_weaken {A} (m : res A) (P Q : A -> Prop) :
  returns m P -> (forall v, P v -> Q v) -> returns m Q.
Proof. intros (v & E & H) W. exists v. auto. Qed.

Lemma returns_bind {A B} (P : A -> Prop) m (k : A -> res B) Q :
  returns m P -> (forall v, P v -> returns (k v) Q) -> returns (bind m k) Q.
Proof. intros (v & -> & H) K. exact (K v H). Qed.

Lemma bind_ret {A} (m : res A) : bind m Ok = m.
Proof. now destruct m. Qed.

Lemma bind_assoc {A B C} (m : res A) (f : A -> res B) (g : B -> res C) :
  bind (bind m f) g = bind m (fun a => bind (f a) g).
Proof. now destruct m. Qed.

(** * Loops. An invariant of a [for] speaks of the items done so far. *)

Lemma for_rule {A T} (Inv : list A -> T -> Prop) l (body : A -> T -> res T) s :
  Inv [] s ->
  (forall seen a rest s, l = seen ++ a :: rest -> Inv seen s -> returns (body a s) (Inv (seen ++ [a]))) ->
  returns (for_ l body s) (Inv l).
Proof.
  intros H0 Step.
  enough (G : forall rest seen s, l = seen ++ rest -> Inv seen s -> returns (for_ rest body s) (Inv l))
    by now apply (G l []).
  induction rest as [|a rest IH]; intros seen t E H; cbn.
  - rewrite app_nil_r in E. subst. now apply returns_ok.
  - eapply returns_bind; [now apply (Step seen a rest)|]. intros v. apply IH. now rewrite <- app_assoc.
Qed.

Lemma for_fold {A T} (f : T -> A -> T) l body s :
  (forall a s, In a l -> body a s = Ok (f s a)) -> for_ l body s = Ok (fold_left f l s).
Proof.
  revert s. induction l as [|a l IH]; intros s H; cbn; [easy|].
  rewrite H by now left. apply IH. intros. apply H. now right.
Qed.

Lemma for_app {A T} (u v : list A) body (s : T) : for_ (u ++ v) body s = bind (for_ u body s) (for_ v body).
Proof. revert s. induction u as [|a u IH]; intros s; cbn; [easy|]. destruct (body a s); cbn; auto. Qed.

Lemma while_rule {T} (Inv : T -> Prop) (measure : T -> nat) (Q : T -> Prop) fuel test body s :
  Inv s -> (measure s < fuel)%nat ->
  (forall s, Inv s -> returns (test s) (fun c : bool =>
     if c then returns (body s) (fun s' => Inv s' /\ (measure s' < measure s)%nat) else Q s)) ->
  returns (while_ fuel test body s) Q.
Proof.
  intros H F Step. revert s H F. induction fuel as [|fuel IH]; intros s H F; [lia|]. cbn.
  eapply returns_bind; [now apply Step|]. intros [|] C; [|now apply returns_ok].
  eapply returns_bind; [exact C|]. intros s' [H' M]. apply IH; [easy|lia].
Qed.

(** What a turn of a loop with exits must establish. *)
Definition turn {T R} (next : T -> Prop) (after : T -> res R) (Q : R -> Prop) (f : flow T R) : Prop :=
  match f with Next s => next s | Break s => returns (after s) Q | Return r => Q r end.

Lemma for_exit_rule {A T R} (Inv : list A -> T -> Prop) (Q : R -> Prop) l body s after :
  Inv [] s ->
  (forall seen a rest s, l = seen ++ a :: rest -> Inv seen s ->
     returns (body a s) (turn (Inv (seen ++ [a])) after Q)) ->
  (forall s, Inv l s -> returns (after s) Q) ->
  returns (for_exit l body s after) Q.
Proof.
  intros H0 Step End.
  enough (G : forall rest seen s, l = seen ++ rest -> Inv seen s -> returns (for_exit rest body s after) Q)
    by now apply (G l []).
  induction rest as [|a rest IH]; intros seen t E H; cbn.
  - rewrite app_nil_r in E. subst. auto.
  - eapply returns_bind; [now apply (Step seen a rest)|].
    intros [v|v|r]; cbn; [|easy|apply returns_ok]. apply IH. now rewrite <- app_assoc.
Qed.

Lemma loop_rule {T R} (Inv : T -> Prop) (measure : T -> nat) (Q : R -> Prop) fuel body s after :
  Inv s -> (measure s < fuel)%nat ->
  (forall s, Inv s -> returns (body s) (turn (fun s' => Inv s' /\ (measure s' < measure s)%nat) after Q)) ->
  returns (loop fuel body s after) Q.
Proof.
  intros H F Step. revert s H F. induction fuel as [|fuel IH]; intros s H F; [lia|]. cbn.
  eapply returns_bind; [now apply Step|]. intros [v|v|r]; cbn; [|easy|apply returns_ok].
  intros [H' M]. apply IH; [easy|lia].
Qed.

(** * Comprehensions *)

Lemma mapM_ok {A B} (g : A -> B) f l : (forall a, In a l -> f a = Ok (g a)) -> mapM f l = Ok (map g l).
Proof.
  induction l as [|a l IH]; intros H; cbn; [easy|].
  rewrite H, IH by (intros; try apply H; cbn; auto). easy.
Qed.

Lemma mapM_map {A B C} (f : B -> res C) (g : A -> B) l : mapM f (map g l) = mapM (fun a => f (g a)) l.
Proof. induction l as [|a l IH]; cbn; [easy|]. now rewrite IH. Qed.

Lemma flatM_ok {A B} (g : A -> list B) f l :
  (forall a, In a l -> f a = Ok (g a)) -> flatM f l = Ok (flat_map g l).
Proof. intros H. unfold flatM. now rewrite (mapM_ok g), flat_map_concat_map. Qed.

Lemma anyM_ok {A} (g : A -> bool) f l : (forall a, In a l -> f a = Ok (g a)) -> anyM f l = Ok (existsb g l).
Proof.
  induction l as [|a l IH]; intros H; cbn; [easy|].
  rewrite H, IH by (intros; try apply H; cbn; auto). now destruct (g a).
Qed.

Lemma allM_ok {A} (g : A -> bool) f l : (forall a, In a l -> f a = Ok (g a)) -> allM f l = Ok (forallb g l).
Proof.
  induction l as [|a l IH]; intros H; cbn; [easy|].
  rewrite H, IH by (intros; try apply H; cbn; auto). now destruct (g a).
Qed.

(** * Fuel *)

Lemma eventually_ge n : eventually (fun fuel => (n <= fuel)%nat).
Proof. now exists n. Qed.

Lemma eventually_weaken (P Q : nat -> Prop) : eventually P -> (forall fuel, P fuel -> Q fuel) -> eventually Q.
Proof. intros [n H] W. exists n. auto. Qed.

Lemma eventually_and (P Q : nat -> Prop) : eventually P -> eventually Q -> eventually (fun f => P f /\ Q f).
Proof. intros [m HP] [n HQ]. exists (m + n)%nat. split; [apply HP|apply HQ]; lia. Qed.

Lemma eventually_all {A} (P : A -> nat -> Prop) l :
  (forall a, In a l -> eventually (P a)) -> eventually (fun fuel => forall a, In a l -> P a fuel).
Proof.
  induction l as [|a l IH]; intros H; [now exists O|].
  eapply eventually_weaken; [apply eventually_and; [apply (H a); now left|apply IH; intros; apply H; now right]|].
  intros fuel [Ha Hl] b [<-|Hb]; auto.
Qed.

(** * Sequences *)

Lemma len_app {A} (u v : list A) : len (u ++ v) = len u + len v.
Proof. unfold len. rewrite app_length. lia. Qed.

Lemma getitem_ok {A} (d : A) l i : 0 <= i < len l -> getitem l i = Ok (nth (Z.to_nat i) l d).
Proof.
  unfold getitem, in_bounds, wrap, len. intros H.
  destruct (Z.leb_spec (- Z.of_nat (length l)) i), (Z.ltb_spec i (Z.of_nat (length l))), (Z.ltb_spec i 0); try lia.
  cbn. now rewrite (nth_error_nth' l d) by lia.
Qed.

Lemma getitem_nat {A} (d : A) l i : (i < length l)%nat -> getitem l (Z.of_nat i) = Ok (nth i l d).
Proof. intros H. rewrite (getitem_ok d), Nat2Z.id; [easy|unfold len; lia]. Qed.

Lemma getitem_last {A} (l : list A) a : getitem (l ++ [a]) (-1) = Ok a.
Proof.
  unfold getitem, in_bounds, wrap. rewrite len_app. change (len [a]) with 1. change (-1 <? 0) with true. unfold len.
  rewrite (proj2 (Z.leb_le _ _)), (proj2 (Z.ltb_lt _ _)) by lia. cbv iota beta delta [andb].
  replace (Z.to_nat _) with (length l) by lia. now rewrite nth_error_app2, Nat.sub_diag.
Qed.

Lemma setitem_nat {A} l i (a : A) :
  (i < length l)%nat -> setitem l (Z.of_nat i) a = Ok (firstn i l ++ a :: skipn (S i) l).
Proof.
  unfold setitem, in_bounds, wrap, len. intros H.
  rewrite (proj2 (Z.leb_le _ _)), (proj2 (Z.ltb_lt _ _)), (proj2 (Z.ltb_ge _ 0)), Nat2Z.id by lia. easy.
Qed.

Lemma clamp_nat {A} (l : list A) i : clamp l (Z.of_nat i) = Nat.min i (length l).
Proof. unfold clamp, wrap, len. destruct (Z.ltb_spec (Z.of_nat i) 0); lia. Qed.

Lemma slice_to_nat {A} (l : list A) j : slice_to l (Z.of_nat j) = firstn j l.
Proof. unfold slice_to. now rewrite clamp_nat, <- firstn_firstn, firstn_all. Qed.

Lemma slice_from_nat {A} (l : list A) i : slice_from l (Z.of_nat i) = skipn i l.
Proof.
  unfold slice_from. rewrite clamp_nat. destruct (Nat.min_spec i (length l)) as [[_ ->]|[H ->]]; [easy|].
  now rewrite !skipn_all2.
Qed.

Lemma slice_between_nat {A} (l : list A) i j :
  slice_between l (Z.of_nat i) (Z.of_nat j) = firstn (j - i) (skipn i l).
Proof.
  unfold slice_between. rewrite slice_to_nat, clamp_nat, skipn_firstn_comm.
  destruct (Nat.min_spec i (length l)) as [[_ ->]|[H ->]]; [easy|]. now rewrite !skipn_all2, !firstn_nil.
Qed.

Lemma slice_to_last {A} (l : list A) a : slice_to (l ++ [a]) (-1) = l.
Proof.
  unfold slice_to, clamp, wrap. rewrite len_app. change (len [a]) with 1. change (-1 <? 0) with true. unfold len.
  replace (Z.to_nat _) with (length l + 0)%nat by lia. rewrite firstn_app_2. apply app_nil_r.
Qed.

Lemma range_nat n : range 0 (Z.of_nat n) = map Z.of_nat (seq 0 n).
Proof. unfold range. now rewrite Z.sub_0_r, Nat2Z.id. Qed.

Lemma in_range a b i : In i (range a b) <-> a <= i < b.
Proof.
  unfold range. rewrite in_map_iff. split.
  - intros (n & <- & H%in_seq). lia.
  - exists (Z.to_nat (i - a)). rewrite in_seq. lia.
Qed.

(** * Equality tests *)

Definition decides {A} (eqb : A -> A -> bool) : Prop := forall a b, eqb a b = true <-> a = b.

Lemma list_eqb_eq {A} (eqb : A -> A -> bool) : decides eqb -> decides (list_eqb eqb).
Proof.
  intros D u. induction u as [|a u IH]; intros [|b v]; cbn; try easy.
  rewrite andb_true_iff, (D a b), IH. split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

Lemma contains_in {A} (eqb : A -> A -> bool) l a : decides eqb -> contains eqb l a = true <-> In a l.
Proof.
  intros D. unfold contains. rewrite existsb_exists. split.
  - now intros (b & H & ->%D).
  - exists a. split; [easy|now apply D].
Qed.

(** The first place of [a]. *)
Lemma index_in_ok {A} (eqb : A -> A -> bool) l a : decides eqb -> In a l ->
  exists i, index_in eqb l a = Ok (Z.of_nat i) /\ nth_error l i = Some a /\ ~ In a (firstn i l).
Proof.
  intros D. induction l as [|b l IH]; [easy|]. intros H. cbn [index_in]. destruct (eqb a b) eqn:E.
  - apply D in E as ->. exists O. cbn. auto.
  - assert (N : b <> a) by (intros ->; now rewrite (proj2 (D a a)) in E).
    destruct IH as (i & -> & Hi & F); [now destruct H|]. exists (S i). split; [cbn [bind]; f_equal; lia|]. cbn. tauto.
Qed.
