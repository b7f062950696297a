(** Proofs: the root of a program, and the rules that it needs. *)

From Stringpred Require Export GrammarFacts.

Section Roots.
  Context {name letter : Type}.
  Notation entry := (node name letter).
  Implicit Types (R : list (name * list entry)) (r : list entry) (P : program name letter).

  Definition top P : list entry := match root P with Some r => [r] | None => [] end.

  Lemma top_defined P : is_slp P -> defined (rules P) (top P).
  Proof.
    unfold top. intros [_ H] p Hp. destruct (root P) as [n|]; [|easy].
    destruct Hp as [->|[]]. now apply H.
  Qed.

  Lemma slp_value P : is_slp P -> exists x, slp_for P x.
  Proof.
    intros H. destruct (spells_total _ _ (proj1 H) (top_defined P H)) as [x Hx]. now exists x.
  Qed.

  (** If every rule but the root's is used, then the root's is not, for lack of cycles. *)
  Lemma is_slp_intro P : grammar (rules P) -> defined (rules P) (top P) ->
    (forall q, In q (map fst (rules P)) -> root P = Some (Name q) \/ exists p, uses (rules P) p q) ->
    is_slp P.
  Proof.
    intros G D Used. split; auto.
    assert (Below : forall q, In q (map fst (rules P)) -> exists s,
              root P = Some (Name s) /\ (s = q \/ clos_trans _ (uses (rules P)) s q)).
    { intros q. induction (grammar_up _ G q) as [q _ IH]. intros Hq.
      destruct (Used q Hq) as [|[p Hp]]; eauto.
      destruct (IH p Hp (uses_key _ _ _ Hp)) as (s & ? & [->|]); eauto 6 using t_step, t_trans. }
    unfold top in D. destruct (root P) as [[a|s]|].
    1, 3: destruct (rules P) as [|[q r] R]; auto; now destruct (Below q (in_eq _ _)) as (? & ? & _).
    intros q. split.
    - intros ->. split; [apply D, in_eq|]. intros p Hp. apply (acyclic _ G s).
      destruct (Below p (uses_key _ _ _ Hp)) as (? & [= <-] & [->|]); eauto using t_step, t_trans.
    - intros [Hq Unused]. destruct (Used q Hq) as [|[p Hp]]; [congruence|now apply Unused in Hp].
  Qed.

  Context (name_dec : forall p q : name, {p = q} + {p <> q}).

  Lemma name_in_dec q r : In (Name q) r \/ ~ In (Name q) r.
  Proof.
    induction r as [|[a|p] r [IH|IH]]; simpl; auto; [right; now intros [|]|].
    destruct (name_dec p q) as [->|]; auto. right. intros [|]; congruence.
  Qed.

  Lemma used_dec R q : (exists p, uses R p q) \/ forall p, ~ uses R p q.
  Proof.
    induction R as [|[s r] R [[p Hp]|IH]]; [right; now intros p (r & H & _)| |].
    - left. exists p. revert Hp. apply uses_incl, incl_tl, incl_refl.
    - destruct (name_in_dec q r); [left; exists s, r; simpl; auto|].
      right. intros p (d & [E|Hd] & Hq); [congruence|]. apply (IH p). now exists d.
  Qed.

  Lemma slp_used P q : is_slp P -> In q (map fst (rules P)) ->
    root P = Some (Name q) \/ exists p, uses (rules P) p q.
  Proof.
    intros [_ H] Hq. destruct (root P) as [[a|s]|]; try now rewrite H in Hq.
    destruct (used_dec (rules P) q); auto. left. do 2 f_equal. symmetry. now apply H.
  Qed.

  (** Dropping the unused rules, one by one, leaves an SLP. *)
  Lemma prune R r x : grammar R -> length r <= 1 -> spells R r x ->
    exists P, slp_for P x /\ top P = r /\ incl (rules P) R.
  Proof.
    intros G Short. revert G. induction R as [R IH] using (induction_ltof1 _ (@length _)).
    intros G H. pose proof (spells_defined _ _ _ H) as D.
    set (needed q := In (Name q) r \/ exists p, uses R p q).
    assert (Search : forall l, (forall q, In q l -> needed q) \/ exists q, In q l /\ ~ needed q).
    { induction l as [|q l [All|(p & ? & ?)]]; [now left| |right; simpl; eauto].
      assert (needed q \/ ~ needed q) as [|]; [|left; intros ? [<-|]; auto|right; simpl; eauto].
      unfold needed. destruct (name_in_dec q r), (used_dec R q) as [|U]; auto.
      right. intros [|[p Hp]]; [easy|now apply U in Hp]. }
    destruct (Search (map fst R)) as [All|(q & Hq & Idle)].
    - set (P := {| rules := R; root := hd_error r |}).
      assert (E : top P = r) by (destruct r as [|? [|]]; simpl in *; auto; lia).
      exists P. repeat apply conj; fold (top P); rewrite ?E; auto using incl_refl.
      apply is_slp_intro; rewrite ?E; auto. intros q Hq. destruct (All q Hq) as [Hr|]; auto.
      left. destruct r as [|? [|]]; simpl in *; try lia. now destruct Hr as [->|].
    - apply in_keys in Hq as [d Hd]. destruct (in_split _ _ Hd) as (A & B & E).
      assert (Sub : incl (A ++ B) R) by (subst R; auto with datatypes).
      assert (Keep : forall p, needed p -> In p (map fst R) -> In p (map fst (A ++ B))).
      { intros p Hp. rewrite E, !map_app. intros K. now destruct (in_elt_inv _ _ _ _ K) as [->|]. }
      assert (G' : grammar (A ++ B)).
      { apply (grammar_sub R); auto.
        - pose proof (one_rule_each _ G) as N. rewrite E, map_app in *. now apply NoDup_remove_1 in N.
        - intros s p U. apply (uses_incl _ R) in U; auto. apply Keep; [right|apply (closed _ G s)]; eauto. }
      destruct (IH (A ++ B)) as (P & ? & ? & ?); auto.
      + unfold ltof. rewrite E, !app_length. simpl. lia.
      + apply (spells_sub R); auto; [apply G|]. intros p Hp. apply Keep; [now left|auto].
      + exists P. eauto using incl_tran.
  Qed.
End Roots.
