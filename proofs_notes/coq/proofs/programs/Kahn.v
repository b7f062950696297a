(** Proofs: the invariant of Kahn's topological sort, which [bottom_up] follows. *)

From Stringpred Require Export GrammarFacts.

Section Kahn.
  Context {name letter : Type} (dec : forall p q : name, {p = q} + {p <> q}).
  Context (R : list (name * list (node name letter))).

  Definition mentioned (p : name) : Prop := In p (map fst R) \/ exists q, uses R q p.

  Definition ordered (order : list name) : Prop :=
    forall before q after p, order = before ++ q :: after -> uses R q p -> In p before.

  Lemma ordered_snoc order q : ordered order -> (forall p, uses R q p -> In p order) -> ordered (order ++ [q]).
  Proof.
    intros Old New before s after p. destruct after as [|t after _] using rev_ind.
    - intros [<- <-]%app_inj_tail. apply New.
    - rewrite app_comm_cons, app_assoc. intros [E _]%app_inj_tail. now apply (Old before s after).
  Qed.

  Lemma ordered_acyclic order :
    ordered order -> (forall p, mentioned p -> In p order) -> forall q, ~ clos_trans _ (uses R) q q.
  Proof.
    intros Ord All. apply wf_acyclic.
    enough (H : forall before after, order = before ++ after -> forall p, In p before -> Acc (fun p q => uses R q p) p).
    { intros q. constructor. intros p U. apply (H order []); [now rewrite app_nil_r|]. apply All. right. eauto. }
    induction before as [|q before IH] using rev_ind; [easy|]. intros after. rewrite <- app_assoc.
    intros E p [|[<-|[]]]%in_app_iff; [eauto|]. constructor. intros p U. apply (IH _ E), (Ord _ _ _ _ E U).
  Qed.

  Context (nodes : list name) (below : name -> list name).
  Context (Nodes : forall p, In p nodes <-> mentioned p) (Below : forall q p, In p (below q) <-> uses R q p).

  Let unfinished finished q := filter (fun p => if in_dec dec p finished then false else true) (below q).

  (** What q waits for: its unfinished entries, and its turns in the [rest] of the inner loop. *)
  Definition waits (finished rest : list name) (q : name) : nat :=
    length (unfinished finished q) + count_occ dec rest q.

  Record kahn (finished rest order : list name) : Prop := {
    kahn_distinct : NoDup order;
    kahn_queue : exists queue, order = finished ++ queue;
    kahn_ordered : ordered order;
    kahn_ready : forall q, In q order <-> In q nodes /\ waits finished rest q = 0 }.

  Lemma unfinished_none finished q :
    length (unfinished finished q) = 0 <-> forall p, uses R q p -> In p finished.
  Proof.
    setoid_rewrite <- Below. unfold unfinished. induction (below q) as [|p l IH]; simpl; [easy|].
    destruct in_dec; simpl; [rewrite IH|]; intuition (subst; auto; try lia). exfalso. auto.
  Qed.

  Lemma waits_start q : waits [] [] q = length (below q).
  Proof. unfold waits, unfinished. induction (below q); simpl in *; auto. Qed.

  Lemma kahn_start : NoDup nodes -> kahn [] [] (filter (fun q => length (below q) =? 0) nodes).
  Proof.
    intros N. split; [now apply NoDup_filter|now eexists| |].
    - intros before q after p E U%Below. pose proof (in_elt q before after) as H.
      rewrite <- E, filter_In in H. now destruct (below q).
    - intros q. now rewrite filter_In, waits_start, Nat.eqb_eq.
  Qed.

  Lemma kahn_next finished p queue users :
    (forall q, count_occ dec users q = count_occ dec (below q) p) -> kahn finished [] (finished ++ p :: queue) ->
    (forall q, waits (finished ++ [p]) users q = waits finished [] q) /\
    kahn (finished ++ [p]) users (finished ++ p :: queue).
  Proof.
    intros Users [N _ Ord Ready].
    assert (Same : forall q, waits (finished ++ [p]) users q = waits finished [] q).
    { intros q. apply NoDup_remove_2 in N. rewrite in_app_iff in N. unfold waits, unfinished. rewrite Users.
      induction (below q) as [|s l IH]; auto. simpl in *.
      destruct in_dec as [A|A]; rewrite in_app_iff in A; destruct in_dec, (dec s p); simpl in *;
        try lia; exfalso; intuition congruence. }
    split; auto. split; auto; [exists queue; now rewrite <- app_assoc|]. intros q. now rewrite Same.
  Qed.

  Lemma waits_cons finished q rest p :
    waits finished (q :: rest) p = if dec q p then S (waits finished rest p) else waits finished rest p.
  Proof. unfold waits. simpl. destruct dec; lia. Qed.

  Lemma kahn_step finished q rest order : In q nodes -> kahn finished (q :: rest) order ->
    kahn finished rest (if waits finished rest q =? 0 then order ++ [q] else order).
  Proof.
    intros Hq [N [queue E] Ord Ready]. setoid_rewrite waits_cons in Ready.
    destruct (Nat.eqb_spec (waits finished rest q) 0) as [Zero|]; split; eauto.
    - apply NoDup_snoc; auto. rewrite Ready. now destruct dec.
    - exists (queue ++ [q]). now rewrite E, app_assoc.
    - apply ordered_snoc; auto. intros p U. rewrite E. apply in_or_app. left.
      revert p U. apply unfinished_none. unfold waits in Zero. lia.
    - intros p. rewrite in_app_iff, Ready. simpl. destruct (dec q p) as [<-|]; tauto.
    - intros p. rewrite Ready. now destruct (dec q p) as [<-|].
  Qed.

  Lemma kahn_within finished rest order : kahn finished rest order -> incl order nodes.
  Proof. now intros K q ?%(kahn_ready _ _ _ K). Qed.

  Lemma kahn_end order : kahn order [] order -> (forall q, ~ clos_trans _ (uses R) q q) -> incl nodes order.
  Proof.
    intros K Acyclic q. assert (Used : forall p q, uses R q p -> In p nodes) by (intros; apply Nodes; right; eauto).
    assert (W : well_founded (fun p q => uses R q p)).
    { apply (finite_acyclic_wf _ nodes Used). intros p C. apply (Acyclic p). now apply clos_trans_transp_permute. }
    induction (W q) as [q _ IH]. intros Hq. apply (kahn_ready _ _ _ K). split; auto.
    unfold waits. rewrite Nat.add_0_r. apply unfinished_none. eauto.
  Qed.
End Kahn.
