(** Proofs: the distinct items of a list in order of first occurrence, and their places. *)

From Stringpred Require Export WordFacts.

Section Distinct.
  Context {A : Type} (eq_dec : forall a b : A, {a = b} + {a <> b}).

  Definition add_new (seen : list A) (a : A) := if in_dec eq_dec a seen then seen else seen ++ [a].
  Definition firsts (l : list A) : list A := fold_left add_new l [].

  (** The first place of [a], or else the length. *)
  Fixpoint place (l : list A) (a : A) : nat :=
    match l with
    | [] => 0
    | b :: r => if eq_dec b a then 0 else S (place r a)
    end.

  Lemma firsts_snoc l a : firsts (l ++ [a]) = add_new (firsts l) a.
  Proof. apply fold_left_app. Qed.

  Lemma add_new_In seen a b : In b (add_new seen a) <-> In b seen \/ a = b.
  Proof. unfold add_new. destruct in_dec; rewrite ?in_app_iff; simpl; intuition congruence. Qed.

  Lemma firsts_In l a : In a (firsts l) <-> In a l.
  Proof.
    induction l using rev_ind; [easy|]. rewrite firsts_snoc, add_new_In, in_app_iff. simpl. tauto.
  Qed.

  Lemma firsts_NoDup l : NoDup (firsts l).
  Proof.
    induction l as [|a l IH] using rev_ind; [constructor|]. rewrite firsts_snoc. unfold add_new.
    destruct in_dec; auto. apply (NoDup_Add (Add_app a _ [])). now rewrite app_nil_r.
  Qed.

  Lemma firsts_app_seen l r : incl r l -> firsts (l ++ r) = firsts l.
  Proof.
    induction r as [|a r IH] using rev_ind; [now rewrite app_nil_r|]. intros [Hr Ha]%incl_app_inv.
    rewrite app_assoc, firsts_snoc, IH by auto. unfold add_new. destruct in_dec as [|[]]; auto.
    apply firsts_In, Ha, in_eq.
  Qed.

  Lemma firsts_app l l' r : firsts l = firsts l' -> firsts (l ++ r) = firsts (l' ++ r).
  Proof. unfold firsts. rewrite !fold_left_app. now intros ->. Qed.

  Lemma firsts_once l : NoDup l -> firsts l = l.
  Proof.
    induction l as [|a l IH] using rev_ind; auto. intros [Once New]%NoDup_remove.
    rewrite app_nil_r in *. rewrite firsts_snoc, IH by auto. unfold add_new. now destruct in_dec.
  Qed.

  Lemma place_lt l a : In a l -> place l a < length l.
  Proof. induction l as [|b r IH]; simpl; [easy|]. destruct eq_dec; intuition lia. Qed.

  Lemma nth_place l a d : In a l -> nth (place l a) l d = a.
  Proof. induction l as [|b r IH]; simpl; [easy|]. destruct eq_dec; intuition. Qed.

  Lemma place_nth l i d : NoDup l -> i < length l -> place l (nth i l d) = i.
  Proof.
    intros Once Hi. apply (NoDup_nth l d); auto using place_lt, nth_place, nth_In.
  Qed.

  Lemma place_app l r a : In a l -> place (l ++ r) a = place l a.
  Proof. induction l as [|b l IH]; simpl; [easy|]. destruct eq_dec; intuition. Qed.

  Lemma place_new l a : ~ In a l -> place (l ++ [a]) a = length l.
  Proof. induction l as [|b l IH]; simpl; destruct eq_dec; intuition. Qed.

  Lemma place_add_new l a b : In b l -> place (add_new l a) b = place l b.
  Proof. unfold add_new. destruct in_dec; auto using place_app. Qed.

  Lemma map_place l : NoDup l -> map (place l) l = seq 0 (length l).
  Proof.
    intros Once. destruct l as [|d r]; auto. set (l := d :: r) in *.
    apply (nth_ext _ _ (place l d) 0); rewrite map_length, ?seq_length; auto.
    intros. now rewrite map_nth, seq_nth, place_nth.
  Qed.
End Distinct.

Lemma firsts_map {A B} ea eb (f : A -> B) l :
  (forall a b, In a l -> In b l -> f a = f b -> a = b) ->
  firsts eb (map f l) = map f (firsts ea l).
Proof.
  induction l as [|a l IH] using rev_ind; auto. intros Inj. rewrite map_app. simpl.
  rewrite !firsts_snoc, IH by auto with datatypes. unfold add_new.
  destruct (in_dec ea) as [|New], (in_dec eb) as [Old|N]; rewrite ?map_app; auto.
  - destruct N. now apply in_map.
  - destruct New. apply in_map_iff in Old as (b & E & Hb). rewrite <- (Inj b a); auto with datatypes.
    apply firsts_In in Hb. auto with datatypes.
Qed.

Lemma firsts_concat {A} ea el (ls : list (list A)) :
  firsts ea (concat (firsts el ls)) = firsts ea (concat ls).
Proof.
  induction ls as [|l ls IH] using rev_ind; auto. rewrite firsts_snoc, concat_app. unfold add_new.
  destruct in_dec as [Old%firsts_In|]; [|rewrite concat_app; now apply firsts_app].
  rewrite firsts_app_seen; auto. simpl. rewrite app_nil_r. intros a Ha. apply in_concat. eauto.
Qed.

Lemma map_nth_seq {A} (l : list A) d : map (fun i => nth i l d) (seq 0 (length l)) = l.
Proof. induction l; simpl; auto. now rewrite <- seq_shift, map_map, IHl. Qed.
