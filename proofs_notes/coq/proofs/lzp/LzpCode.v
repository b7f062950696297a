(** Proofs: stringpred.lzp, Algorithms 6 and 7, over any index. *)

From Stringpred Require Export FactorsCode SearchCode Lz77Code LzpProofs WordsCode.
From Stringpred Require Py_factors Py_index_search Py_lzp.

(** * A state is not mistaken for a word *)

Lemma distinct_all {A} (eqb : A -> A -> bool) l :
  (forall a b, eqb a b = true -> a = b) -> NoDup l -> distinct eqb l = l.
Proof.
  intros Sound. induction 1 as [|a l New _ IH]; auto. cbn [distinct]. rewrite IH. f_equal. clear IH.
  induction l as [|b l IH]; auto. cbn [filter]. destruct (eqb a b) eqn:E; [apply Sound in E|]; simpl in *.
  - subst. tauto.
  - rewrite IH; tauto.
Qed.

Lemma only_symbols R fs : lists R fs -> existsb is_inr R = false ->
  R = map inl (concat fs) /\ fs = map (fun a => [a]) (concat fs).
Proof.
  induction 1 as [|R fs a _ IH|]; auto; rewrite existsb_app; intros [E ?]%orb_false_iff; [|easy].
  rewrite concat_snoc, !map_app. destruct (IH E) as [<- <-]. auto.
Qed.

Lemma start_of_symbols x : forall j, j <= length x -> start (map (fun a => [a]) x) j = j.
Proof. induction x; intros [|j] H; try easy. cbn [map]. rewrite start_cons, IHx; simpl in *; lia. Qed.

Lemma pairwise_nth {A} (d : A) l : pairwise l = map (fun j => (nth j l d, nth (S j) l d)) (seq 0 (length l - 1)).
Proof.
  induction l as [|a [|b l] IH]; auto. change (pairwise _) with ((a, b) :: pairwise (b :: l)).
  rewrite IH. cbn [length Nat.sub seq]. rewrite <- seq_shift, Nat.sub_0_r. cbn [map]. now rewrite map_map.
Qed.

(** If every greedy factor is one symbol, then no pair of neighbours occurs twice. *)
Lemma neighbours_differ x : lz77 x = map (fun a => [a]) x -> NoDup (pairwise (map inl x : list entry)).
Proof.
  intros E. pose proof (lz77_greedy x) as (_ & _ & Max)%greedy_iff. rewrite E in Max.
  assert (Fresh : forall i j, i < j -> S j < length x -> x.[i] = x.[j] -> x.[S i] = x.[S j] -> False).
  { intros i j Hi Hj A B. apply (Max j); [now rewrite map_length|]. pose proof (start_S (map (fun a => [a]) x) j) as One.
    rewrite !start_of_symbols in * by lia. exists i. split; auto.
    intros [|[|p]] Hp; rewrite ?Nat.add_0_r, ?Nat.add_1_r; auto. lia. }
  rewrite (pairwise_nth (inl 0)), map_length. apply NoDup_map_on; [apply seq_NoDup|].
  intros i j Hi%in_seq Hj%in_seq. rewrite !map_nth. intros [= A B].
  pose proof (Fresh i j). pose proof (Fresh j i). lia.
Qed.

Lemma _require_state_ok fuel {R x} : represents R x -> Py_lzp._require_state fuel R = Ok tt.
Proof.
  intros Rep. unfold Py_lzp._require_state. rewrite require_entries_ok. cbn [bind].
  destruct (existsb _ R) eqn:Copies; auto. destruct (only_symbols _ _ Rep Copies) as [-> E].
  rewrite concat_lz77 in *. rewrite distinct_all; [|clear|now apply neighbours_differ].
  - rewrite (pairwise_nth (inl 0)), (proj2 (Z.ltb_ge _ _)); auto. unfold len. rewrite !map_length, seq_length. lia.
  - assert (Sound : forall e f, sum_eqb Nat.eqb Py_factors.Copy'eqb e f = true -> e = f).
    { intros [a|[j k]] [b|[i l]]; try easy; [now intros ->%Nat.eqb_eq|].
      intros [A%Z.eqb_eq B%Z.eqb_eq]%andb_true_iff. cbn in A, B. congruence. }
    intros [a b] [c d] [A%Sound B%Sound]%andb_true_iff. cbn in A, B. congruence.
Qed.

(** * Algorithms 6 and 7 *)

Lemma is_empty_snoc {A} (l : list A) a : is_empty (l ++ [a]) = false.
Proof. now destruct l. Qed.

(** The first of the symbols with most votes. *)
Definition first_best (N : symbol -> nat) (alphabet : word) (a : symbol) : Prop :=
  exists before after, alphabet = before ++ a :: after /\
    (forall b, In b before -> N b < N a) /\ (forall b, In b after -> N b <= N a).

Lemma first_best_wins N alphabet a : first_best N alphabet a -> a = hd 0 (most_voted N alphabet).
Proof.
  intros (before & after & E & Fewer & NoMore). unfold most_voted. set (wins := fun a => forallb _ _).
  rewrite E, filter_app. destruct (filter wins before) as [|b r] eqn:Before; cbn [app filter].
  - replace (wins a) with true; auto. symmetry. apply forallb_forall. rewrite E.
    intros b [?%Fewer|[<-|?%NoMore]]%in_app_iff; apply Nat.leb_le; lia.
  - pose proof (in_eq b r) as I. rewrite <- Before in I. apply filter_In in I as [?%Fewer Wins].
    unfold wins in Wins. rewrite forallb_forall, E in Wins. specialize (Wins a (in_elt _ _ _)).
    apply Nat.leb_le in Wins. lia.
Qed.

Section Algorithms.
  Context {fuel build R x} (Build : builds build (length x)) (Fuel : length x < fuel) (Rep : represents R x).
  Notation ipc := (Py_index_search.ipc fuel).
  Notation ipm := (Py_index_search.ipm fuel).

  (** What each algorithm knows of a state: it is empty, or the last entry [e] stands for [w]. *)
  Lemma last_factor : R = [] /\ x = [] \/
    exists Q fs e w index, R = Q ++ [e] /\ lz77 x = fs ++ [w] /\ x = concat fs ++ w /\
      lists Q fs /\ stands_for e (concat fs) w /\ build R = Ok index /\ indexes index x /\
      length (concat fs) < length x /\ (len x - len w = len (concat fs))%Z /\
      forall a, length (pattern_matches x (length (concat fs)) a) = votes (lzp_ballots x) a.
  Proof.
    pose proof (concat_lz77 x) as X.
    destruct (lists_last _ _ Rep) as [[-> E]|(Q & fs & e & w & ER & E & L & S)]; rewrite E in X; [auto|right].
    rewrite concat_snoc in X. pose proof (factor_not_empty _ _ _ S).
    assert (length x = length (concat fs) + length w) by now rewrite <- X, app_length.
    destruct (Build R x Rep) as (index & ? & ?); [lia|]. exists Q, fs, e, w, index.
    repeat (split; [solve [auto|unfold len; lia]|]). intros a. unfold lzp_ballots.
    rewrite E, last_last, <- X. apply count_of_last.
  Qed.

  Lemma update_ok a : returns (Py_lzp.update fuel R a build ipm) (fun R' => represents R' (x ++ [a])).
  Proof.
    unfold Py_lzp.update. rewrite (_require_state_ok _ Rep), (word_length_ok _ Rep), concat_lz77. cbn [bind].
    destruct last_factor as [[-> ->]|(Q & fs & e & w & index & ER & E & X & L & S & -> & Index & Pos & Start & Count)].
    { apply returns_ok, (lists_symbols [a]). }
    pose proof Rep as Whole. unfold represents in *. rewrite lz77_snoc. unfold lz77_update.
    rewrite concat_lz77. fold (lzp_ballots x). specialize (Count a).
    pose proof (count_occ_In Nat.eq_dec (lzp_ballots x) a) as Voted. fold (votes (lzp_ballots x) a) in Voted.
    rewrite <- Count in Voted. rewrite ER, E in *. rewrite is_empty_snoc, getitem_last. cbn [bind].
    rewrite (entry_length_ok _ S). cbn [bind]. rewrite Start, slice_to_last, last_last, removelast_last.
    unfold len at 1. destruct (ipm_ok Index Pos Fuel a) as [[-> None]|(j & -> & Match)]; apply returns_ok.
    - rewrite None in Voted. destruct in_dec as [I%Voted|]; [easy|]. now constructor.
    - destruct in_dec as [|No]; [|destruct No; apply Voted; destruct (pattern_matches _ _ _); simpl in *; lia].
      rewrite X in Match. apply match_of_last in Match as (Early & Same & Next).
      pose proof (factor_not_empty _ _ _ S). change 1%Z with (len [a]). rewrite <- len_app.
      constructor; rewrite ?app_length; cbn [length]; auto; [lia|].
      rewrite app_assoc, slice_app_l, Nat.add_1_r, Nat.add_succ_r, slice_snoc by (rewrite ?app_length; lia).
      now rewrite Same, Next.
  Qed.

  Lemma votes_ok alphabet :
    Py_lzp.votes fuel R alphabet build ipc = Ok (ints (map (votes (lzp_ballots x)) alphabet)).
  Proof.
    unfold Py_lzp.votes. rewrite (_require_state_ok _ Rep), map_map. cbn [bind].
    destruct last_factor as [[-> ->]|(Q & fs & e & w & index & ER & _ & _ & L & _ & -> & Index & Pos & _ & Count)].
    - cbn [is_empty]. f_equal. unfold times, len. rewrite Nat2Z.id. induction alphabet; cbn; now f_equal.
    - rewrite ER, is_empty_snoc, slice_to_last, (word_length_ok _ L). cbn [bind]. apply mapM_ok.
      intros a _. rewrite <- Count. now apply ipc_ok.
  Qed.

  Lemma predict_ok alphabet : alphabet <> [] ->
    Py_lzp.predict fuel R alphabet build ipc = Ok (hd 0 (most_voted (votes (lzp_ballots x)) alphabet)).
  Proof.
    intros Some. apply returns_eq. eapply returns_weaken; [|apply first_best_wins].
    unfold Py_lzp.predict. rewrite (_require_state_ok _ Rep), (word_length_ok _ Rep), concat_lz77.
    cbn [bind]. rewrite (proj2 (Z.eqb_neq _ 0)) by now destruct alphabet.
    destruct last_factor as [[-> ->]|(Q & fs & e & w & index & ER & _ & _ & _ & S & -> & Index & Pos & Start & Count)].
    { destruct alphabet as [|a rest]; [easy|]. exists a. split; [apply (getitem_middle [] a rest 0 eq_refl)|].
      now exists [], rest. }
    rewrite ER, is_empty_snoc, getitem_last. cbn [bind]. rewrite (entry_length_ok _ S). cbn [bind].
    rewrite Start. set (N := votes _) in *. eapply returns_bind.
    - apply (for_rule (fun seen s => seen = [] /\ s = ((-1)%Z, None) \/
                                     exists a, s = (Z.of_nat (N a), Datatypes.Some a) /\ first_best N seen a)); auto.
      intros seen b rest s _ Inv. unfold len at 1. rewrite (ipc_ok Index Pos Fuel). unfold len. rewrite Count.
      destruct Inv as [[-> ->]|(a & -> & before & after & -> & Fewer & NoMore)]; cbn [bind].
      + rewrite (proj2 (Z.ltb_lt _ _)) by lia. apply returns_ok. right. exists b. split; auto. now exists [], [].
      + rewrite ltb_nat. destruct (Nat.ltb_spec (N a) (N b)); apply returns_ok; right; eexists; (split; [reflexivity|]).
        * exists (before ++ a :: after), []. repeat split; [|easy]. intros c [?%Fewer|[<-|?%NoMore]]%in_app_iff; lia.
        * exists before, (after ++ [b]). rewrite <- app_assoc. repeat split; auto. intros c [|[<-|[]]]%in_app_iff; auto.
    - intros s [[]|(a & -> & Best)]; [easy|]. now apply returns_ok.
  Qed.
End Algorithms.

(** * The definitions that the contracts use: equations 71 and 72 *)

Lemma voters_ok fuel x w : Py_lzp.voters fuel x w =
  Ok (ints (filter (fun j => word_eqb x.[j : j + length w] w) (seq 0 (length x - length w)))).
Proof.
  unfold Py_lzp.voters, range, len. replace (Z.to_nat _) with (length x - length w) by lia.
  rewrite flatM_map, <- flat_map_if. apply flatM_ok. intros j Hj%in_seq. cbn [Z.add].
  rewrite <- Nat2Z.inj_add, slice_between_nat, is_prefix_ok. fold x.[j : j + length w]. unfold prefixb.
  rewrite firstn_all2 by (rewrite length_slice; lia). unfold word_eqb. cbn [bind].
  do 2 destruct word_eq_dec; congruence.
Qed.

Lemma votes_by_definition_ok fuel x alphabet : length x < fuel ->
  Py_lzp.votes_by_definition fuel x alphabet = Ok (ints (map (votes (lzp_ballots x)) alphabet)).
Proof.
  intros Fuel. unfold Py_lzp.votes_by_definition, lzp_ballots. rewrite lz77_ok by easy.
  set (choice := if (0 <? len x)%Z then _ else _). assert (choice = Ok (last (lz77 x) [])) as ->.
  { subst choice. destruct (lz77_invariant x) as [->|(fs & w & -> & -> & _ & Pos & _)]; auto.
    rewrite map_app, last_last. cbn [bind map]. rewrite getitem_last. cbn [bind].
    unfold slice_from, clamp, wrap. rewrite len_app. unfold len. rewrite !(proj2 (Z.ltb_lt _ _)) by lia.
    replace (Z.to_nat _) with (length (concat fs)) by lia. f_equal. apply suffix_app. }
  cbn [bind]. set (w := last _ _). rewrite voters_ok, map_map. cbn [bind]. apply mapM_ok. intros a _.
  rewrite mapM_map, (mapM_ok (fun j => x.[j + length w] =? a)).
  - cbn [bind]. rewrite sum_of_bools. unfold len, continuations. do 2 f_equal.
    induction (filter _ (seq _ _)) as [|j V IH]; auto. unfold votes in *. cbn [map filter count_occ].
    destruct Nat.eq_dec, (Nat.eqb_spec x.[j + length w] a); simpl; congruence.
  - intros j [Hj%in_seq _]%filter_In. unfold len. now rewrite <- Nat2Z.inj_add, (getitem_nat 0) by lia.
Qed.
