(** Proofs: Python's [sorted] permutes, and sorts under any strict total order of the keys. *)

From Coq Require Export Sorted Permutation.
From Stringpred Require Export PythonFacts.

Lemma insert_by_permutes {A} (ltb : A -> A -> bool) a l : Permutation (insert_by ltb a l) (a :: l).
Proof. induction l as [|b l IH]; cbn; auto. destruct (ltb b a); auto. rewrite IH. constructor. Qed.

Lemma sorted_by_permutes {A K} ltb (key : A -> K) l : Permutation (sorted_by ltb key l) l.
Proof. induction l; cbn; auto. rewrite insert_by_permutes. auto. Qed.

Lemma sorted_by_map {A B K} ltb (key : B -> K) (f : A -> B) l :
  sorted_by ltb key (map f l) = map f (sorted_by ltb (fun a => key (f a)) l).
Proof.
  unfold sorted_by. induction l as [|a l IH]; cbn; auto. rewrite IH. clear IH.
  induction (fold_right _ _ l) as [|b r IH]; cbn; auto. rewrite IH. now destruct (ltb _ _).
Qed.

Lemma sorted_by_sorts {A K} ltb (key : A -> K) (le : A -> A -> Prop) l :
  (forall a b, if ltb (key b) (key a) : bool then le b a else le a b) ->
  (forall a b c, le a b -> le b c -> le a c) ->
  StronglySorted le (sorted_by ltb key l).
Proof.
  intros Test Trans. apply Sorted_StronglySorted; [exact Trans|].
  unfold sorted_by. induction l as [|a l IH]; cbn; auto.
  induction IH as [|b r S IH Head]; cbn; auto.
  pose proof (Test a b) as T. destruct (ltb (key b) (key a)); auto. constructor; auto.
  destruct Head as [|c r]; cbn; auto. destruct (ltb (key c) (key a)); auto.
Qed.
