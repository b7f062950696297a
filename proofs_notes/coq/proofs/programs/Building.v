(** Proofs: building programs word by word, and Proposition 4.2.

    A plan is a list of rules without names: each lists the words that it joins, and those are
    letters, empty, or joined further down the list. Plans and SLPs turn into each other at no
    cost, so bounds on SLC are proved on plans. *)

From Stringpred Require Export Roots WordFacts.

Definition known (D : list (list word)) (w : word) : Prop :=
  length w <= 1 \/ In w (map (@concat _) D).

Fixpoint plan (D : list (list word)) : Prop :=
  match D with [] => True | pieces :: D => Forall (known D) pieces /\ plan D end.

Definition cost (D : list (list word)) : nat := list_sum (map (@length _) D).

(** One set of rules, of at most [s] edges, derives all of [ws]. *)
Definition buildable (ws : list word) (s : nat) : Prop :=
  exists D, plan D /\ cost D <= s /\ Forall (known D) ws.

Lemma cost_cons pieces D : cost (pieces :: D) = length pieces + cost D.
Proof. reflexivity. Qed.

Lemma known_cons pieces D w : known D w -> known (pieces :: D) w.
Proof. unfold known. simpl. tauto. Qed.

Lemma known_head pieces D : known (pieces :: D) (concat pieces).
Proof. right. apply in_eq. Qed.

Lemma known_cons_inv pieces D w : known (pieces :: D) w -> w = concat pieces \/ known D w.
Proof. unfold known. simpl. intuition. Qed.

(** * The toolkit *)

Lemma buildable_nil : buildable [] 0.
Proof. now exists []. Qed.

(** Words may be dropped or repeated, and letters are free. *)
Lemma buildable_weaken ws s vs t :
  buildable ws s -> s <= t -> (forall v, In v vs -> length v <= 1 \/ In v ws) -> buildable vs t.
Proof.
  intros (D & ? & ? & K) ? Sub. exists D. repeat split; auto; [lia|].
  rewrite Forall_forall in *. intros v Hv. destruct (Sub v Hv); [now left|auto].
Qed.

Lemma buildable_short ws s w : buildable ws s -> length w <= 1 -> buildable (w :: ws) s.
Proof. intros B ?. apply (buildable_weaken _ _ _ _ B); auto. intros v [<-|]; auto. Qed.

Lemma buildable_concat ws s pieces :
  buildable ws s -> (forall v, In v pieces -> length v <= 1 \/ In v ws) ->
  buildable (concat pieces :: ws) (s + length pieces).
Proof.
  intros (D & ? & ? & K) Sub. exists (pieces :: D). rewrite cost_cons. repeat split; auto; [|lia|].
  - rewrite Forall_forall in *. intros v Hv. destruct (Sub v Hv); [now left|auto].
  - constructor; [apply known_head|]. revert K. apply Forall_impl, known_cons.
Qed.

Lemma buildable_app ws s u v :
  buildable ws s -> In u ws -> In v ws -> buildable ((u ++ v) :: ws) (s + 2).
Proof.
  intros B ? ?. rewrite <- (app_nil_r v). apply (buildable_concat ws s [u; v] B).
  intros ? [<-|[<-|[]]]; auto.
Qed.

(** Equation 105: repeated squaring. *)
Lemma buildable_power ws s w r :
  buildable ws s -> In w ws -> buildable (concat (repeat w r) :: ws) (s + 4 * Nat.log2 r).
Proof.
  intros B Hw. induction r as [r IH] using lt_wf_ind. destruct (le_lt_dec r 1) as [Small|Big].
  - apply (buildable_weaken _ _ _ _ B); [lia|]. intros v [<-|]; auto.
    destruct r as [|[|]]; simpl; rewrite ?app_nil_r; auto; lia.
  - pose proof (Nat.div_mod r 2 ltac:(lia)) as E. pose proof (Nat.mod_upper_bound r 2 ltac:(lia)).
    set (h := r / 2) in *. set (b := r mod 2) in *. clearbody h b.
    assert (Nat.log2 r = S (Nat.log2 h)).
    { destruct b as [|[|]]; rewrite E, ?Nat.add_0_r, ?Nat.log2_double, ?Nat.log2_succ_double; lia. }
    set (half := concat (repeat w h)).
    eapply buildable_weaken; [apply (buildable_concat _ _ (half :: half :: repeat w b) (IH h ltac:(lia)))| |].
    + intros v [<-|[<-|Hv]]; simpl; auto. apply repeat_spec in Hv as ->. auto.
    + cbn [length]. rewrite repeat_length. lia.
    + intros v [<-|]; simpl; auto. right. left. unfold half.
      rewrite <- !concat_app, <- !repeat_app. do 2 f_equal. lia.
Qed.

(** * Plans and programs *)

Lemma plan_rules D : plan D -> exists R : list (nat * list (node nat symbol)),
  grammar R /\ edges R <= cost D /\ forall w, known D w -> exists r, length r <= 1 /\ spells R r w.
Proof.
  induction D as [|pieces D IH].
  - exists []. split; [apply grammar_nil|]. split; auto. intros w [Short|[]].
    exists (map Letter w). rewrite map_length. split; auto. clear. induction w; now constructor.
  - intros [K HD]. destruct (IH HD) as (R & G & Cost & Spell). rewrite cost_cons.
    assert (exists r, length r <= length pieces /\ spells R r (concat pieces)) as (r & Hr & Sr).
    { induction K as [|w ? Hw _ (r & ? & ?)]; [exists []; split; constructor|].
      destruct (Spell w Hw) as (s & ? & ?). exists (s ++ r). rewrite app_length. simpl.
      split; [lia|now apply spells_app]. }
    destruct (le_lt_dec (length r) 1).
    + exists R. split; auto. split; [lia|]. intros w [->|]%known_cons_inv; eauto.
    + set (q := S (list_max (map fst R))). exists ((q, r) :: R). rewrite edges_cons.
      assert (Sub : incl R ((q, r) :: R)) by auto with datatypes. split; [|split; [lia|]].
      * apply grammar_cons; eauto using spells_defined. intros Hq.
        pose proof (proj1 (list_max_le (map fst R) _) (le_n _)) as Max.
        rewrite Forall_forall in Max. apply Max in Hq. lia.
      * intros w [->|Hw]%known_cons_inv.
        -- exists [Name q]. eauto using spells_rule, spells_incl, in_eq.
        -- destruct (Spell w Hw) as (s & ? & ?). eauto using spells_incl.
Qed.

Lemma buildable_slc ws s x : buildable ws s -> In x ws -> slc_at_most x s.
Proof.
  intros (D & HD & ? & K) Hx. rewrite Forall_forall in K.
  destruct (plan_rules D HD) as (R & G & ? & Spell). destruct (Spell x (K x Hx)) as (r & Short & Hr).
  destruct (prune Nat.eq_dec R r x G Short Hr) as (P & HP & _ & Sub). exists P. split; auto.
  pose proof (edges_incl (rules P) (one_rule_each _ (proj1 (proj1 HP))) R Sub). lia.
Qed.

Section Unnaming.
  Context {name : Type} (name_dec : forall p q : name, {p = q} + {p <> q}).
  Context (R : list (name * list (node name symbol))) (G : grammar R).

  (** The plan D covers the rules in [done]. *)
  Let covers done D := NoDup (map fst done) /\ incl done R /\ plan D /\ cost D = edges done /\
    forall q w, In q (map fst done) -> spells R [Name q] w -> known D w.

  Lemma spells_plan r x : spells R r x -> forall done D, covers done D -> exists done' D' pieces,
    covers done' D' /\ (forall w, known D w -> known D' w) /\
    concat pieces = x /\ length pieces = length r /\ Forall (known D') pieces.
  Proof.
    induction 1 as [|a rest v _ IH|q r rest u v Hq Hu IHr _ IH]; intros done D C.
    - now exists done, D, [].
    - destruct (IH _ _ C) as (done' & D' & pieces & ? & ? & <- & ? & ?).
      exists done', D', ([a] :: pieces). do 3 (split; auto). split; [simpl; lia|].
      constructor; auto. now left.
    - assert (exists done' D', covers done' D' /\ (forall w, known D w -> known D' w) /\ known D' u)
        as (done1 & D1 & C1 & ? & ?).
      { destruct (IHr _ _ C) as (done' & D' & pieces & C' & Grow & <- & Len & K).
        pose proof C' as (N & Sub & HD & Cost & Val). pose proof (spells_rule _ _ _ _ Hq Hu) as Vq.
        destruct (in_dec name_dec q (map fst done')); [exists done', D'; eauto|].
        exists ((q, r) :: done'), (pieces :: D'). split; [|auto using known_cons, known_head].
        repeat split; auto using incl_cons; [now constructor|rewrite cost_cons, edges_cons; lia|].
        intros p w [<-|] Hw; [|eauto using known_cons].
        rewrite <- (spells_unique _ _ _ (one_rule_each _ G) Vq w Hw). apply known_head. }
      destruct (IH _ _ C1) as (done' & D' & pieces & ? & ? & <- & ? & ?).
      exists done', D', (u :: pieces). do 3 (split; auto). split; [simpl; lia|auto].
  Qed.

  Lemma spells_buildable r x : length r <= 1 -> spells R r x -> buildable [x] (edges R).
  Proof.
    intros Short H.
    destruct (spells_plan r x H [] []) as (done & D & pieces & (N & Sub & ? & Cost & _) & _ & <- & ? & K).
    { repeat split; try easy. constructor. }
    exists D. rewrite Cost. repeat split; auto using edges_incl. constructor; auto.
    destruct K as [|w [|] ? ?]; simpl in *; rewrite ?app_nil_r; auto; [left; simpl|]; lia.
  Qed.
End Unnaming.

Lemma slp_buildable {name} (name_dec : forall p q : name, {p = q} + {p <> q}) (P : program name _) x :
  slp_for P x -> buildable [x] (edges (rules P)).
Proof.
  intros [[G _] H]. revert H. apply (spells_buildable name_dec _ G). destruct (root P); auto.
Qed.

Lemma slc_buildable x s : slc_at_most x s -> buildable [x] s.
Proof.
  intros (P & HP & ?). apply (buildable_weaken _ _ _ _ (slp_buildable Nat.eq_dec P x HP)); auto.
Qed.

Lemma slc_weaken x s t : slc_at_most x s -> s <= t -> slc_at_most x t.
Proof. intros (P & ? & ?) ?. exists P. split; [easy|lia]. Qed.

Lemma slc_short x s : length x <= 1 -> slc_at_most x s.
Proof.
  intros. apply (slc_weaken x 0); [|lia].
  apply (buildable_slc [x]); auto using buildable_short, buildable_nil, in_eq.
Qed.

(** * Proposition 4.2 *)

Lemma cut_pieces (pieces : list word) : forall x, prefix x (concat pieces) ->
  x = [] \/ exists before w after u, pieces = before ++ w :: after /\ prefix u w /\ x = concat before ++ u.
Proof.
  induction pieces as [|w pieces IH]; intros x [y E]; simpl in E.
  - left. now destruct x.
  - right. apply app_eq_app in E as (l & [[-> _]|[-> E]]).
    + exists [], (x ++ l), pieces, x. repeat split. now exists l.
    + destruct (IH l (ex_intro _ y E)) as [->|(before & v & after & u & -> & ? & ->)].
      * exists [], w, pieces, w. rewrite app_nil_r. repeat split. exists []. now rewrite app_nil_r.
      * exists (w :: before), v, after, u. simpl. now rewrite app_assoc.
Qed.

(** Each rule is kept, and copied at most once, up to the cut. *)
Lemma plan_prefix D : plan D -> forall x y, known D y -> prefix x y ->
  exists D', plan D' /\ cost D' <= 2 * cost D /\ known D' x /\ forall w, known D w -> known D' w.
Proof.
  induction D as [|pieces D IH]; intros HD x y Hy Hx.
  - exists []. repeat split; auto. left. apply prefix_iff in Hx. destruct Hy as [|[]]. lia.
  - destruct HD as [K HD].
    assert (Keep : forall D', plan D' -> (forall w, known D w -> known D' w) ->
              plan (pieces :: D') /\ forall w, known (pieces :: D) w -> known (pieces :: D') w).
    { intros D' ? Grow. repeat split; auto; [now apply (Forall_impl _ Grow)|].
      intros w [->|]%known_cons_inv; auto using known_head, known_cons. }
    apply known_cons_inv in Hy as [->|Hy].
    + destruct (cut_pieces pieces x Hx) as [->|(before & w & after & u & E & Hu & ->)].
      { exists (pieces :: D). repeat split; auto; [lia|left; auto]. }
      pose proof K as K'. rewrite E in K'. apply Forall_app in K' as [Kb Kw%Forall_inv].
      destruct (IH HD u w Kw Hu) as (D' & HD' & ? & ? & Grow).
      destruct (Keep ((before ++ [u]) :: D')) as [? ?]; auto using known_cons.
      { split; auto. apply Forall_app. split; auto. now apply (Forall_impl _ Grow). }
      exists (pieces :: (before ++ [u]) :: D'). split; auto. repeat split; auto.
      * rewrite !cost_cons, E, !app_length. simpl. lia.
      * apply known_cons. right. left. rewrite concat_app. simpl. now rewrite app_nil_r.
    + destruct (IH HD x y Hy Hx) as (D' & HD' & ? & ? & Grow). destruct (Keep D' HD' Grow).
      exists (pieces :: D'). rewrite !cost_cons. split; auto. repeat split; auto using known_cons. lia.
Qed.

Lemma slc_prefix x y s : prefix x y -> slc_at_most y s -> slc_at_most x (2 * s).
Proof.
  intros Hx (D & HD & ? & Hy%Forall_inv)%slc_buildable.
  destruct (plan_prefix D HD x y Hy Hx) as (D' & ? & ? & ? & _).
  apply (buildable_slc [x]); [|apply in_eq]. exists D'. repeat split; auto. lia.
Qed.
