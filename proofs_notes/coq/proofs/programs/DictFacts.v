(** Proofs: Python's dicts. *)

From Stringpred Require Export GrammarFacts PythonFacts.

Section Dicts.
  Context {K : Type} {eqb : K -> K -> bool} (D : decides eqb).

  Lemma decides_spec a b : reflect (a = b) (eqb a b).
  Proof. apply iff_reflect. symmetry. apply D. Qed.

  Definition decides_dec (a b : K) : {a = b} + {a <> b} := reflect_dec _ _ (decides_spec a b).

  Lemma contains_spec l a : reflect (In a l) (contains eqb l a).
  Proof. apply iff_reflect. symmetry. now apply contains_in. Qed.

  Lemma in_distinct l a : In a (distinct eqb l) <-> In a l.
  Proof.
    induction l as [|b l IH]; [easy|]. simpl. rewrite filter_In, IH.
    destruct (decides_spec b a); simpl; tauto.
  Qed.

  Context {V : Type}.
  Implicit Types d : list (K * V).

  Lemma lookup_in d k v : NoDup (map fst d) -> In (k, v) d -> lookup eqb d k = Ok v.
  Proof.
    induction d as [|[j w] d IH]; [easy|]. intros N H. simpl. destruct (decides_spec k j) as [->|].
    - f_equal. apply (same_key _ j _ _ N); [apply in_eq|easy].
    - inversion N. destruct H; [congruence|auto].
  Qed.

  Lemma lookup_table (f : K -> V) l k : In k l -> lookup eqb (map (fun k => (k, f k)) l) k = Ok (f k).
  Proof.
    induction l as [|j l IH]; [easy|]. simpl. destruct (decides_spec k j) as [->|]; auto.
    intros [|]; [congruence|auto].
  Qed.

  Lemma table_keys (f : K -> V) l : map fst (map (fun k => (k, f k)) l) = l.
  Proof. rewrite map_map. apply map_id. Qed.

  Lemma lookup_store d k v j : lookup eqb (store eqb d k v) j = if eqb j k then Ok v else lookup eqb d j.
  Proof.
    induction d as [|[i w] d IH]; auto. simpl. destruct (decides_spec k i) as [->|]; simpl.
    - now destruct (eqb j i).
    - rewrite IH. destruct (decides_spec j i), (decides_spec j k); congruence.
  Qed.

  Lemma store_new d k v : ~ In k (map fst d) -> store eqb d k v = d ++ [(k, v)].
  Proof.
    induction d as [|[j w] d IH]; auto. simpl. intros New.
    destruct (decides_spec k j) as [->|]; [tauto|]. rewrite IH; auto.
  Qed.

  Lemma store_keys d k v : In k (map fst d) -> map fst (store eqb d k v) = map fst d.
  Proof.
    induction d as [|[j w] d IH]; [easy|]. simpl. destruct (decides_spec k j); auto.
    intros [|]; [congruence|]. simpl. now rewrite IH.
  Qed.

  Lemma dict_of_snoc d k v : dict_of eqb (d ++ [(k, v)]) = store eqb (dict_of eqb d) k v.
  Proof. apply fold_left_app. Qed.

  Lemma dict_of_id d : NoDup (map fst d) -> dict_of eqb d = d.
  Proof.
    induction d as [|[k v] d IH] using rev_ind; auto. rewrite map_app. intros [N New]%NoDup_remove.
    rewrite app_nil_r in *. now rewrite dict_of_snoc, IH, store_new.
  Qed.

  Lemma dict_of_constant d v : (forall item, In item d -> snd item = v) ->
    let d' := dict_of eqb d in NoDup (map fst d') /\
    (forall k, In k (map fst d') <-> In k (map fst d)) /\ forall k, In k (map fst d) -> lookup eqb d' k = Ok v.
  Proof.
    induction d as [|[k w] d IH] using rev_ind; intros Same; [repeat split; try easy; constructor|].
    destruct IH as (N & Keys & Look); [auto with datatypes|]. cbv zeta. rewrite dict_of_snoc.
    rewrite and_comm, and_assoc, and_comm, and_assoc. split.
    - intros j. rewrite lookup_store, map_app, in_app_iff. destruct (decides_spec j k).
      + intros _. f_equal. apply (Same (k, w)), in_elt.
      + intros [|[|[]]]; [auto|simpl in *; congruence].
    - destruct (in_dec decides_dec k (map fst (dict_of eqb d))) as [Old|New].
      + rewrite store_keys by easy. split; auto. intros j. rewrite map_app, in_app_iff, <- Keys. simpl.
        intuition congruence.
      + rewrite store_new, !map_app by easy. split; [now apply NoDup_snoc|].
        intros j. now rewrite !in_app_iff, Keys.
  Qed.
End Dicts.
