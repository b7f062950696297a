(** Proofs: stringpred.index.search, Algorithms 4 and 5, over any index. *)

From Coq Require Import Permutation.
From Stringpred Require Export LzpStates PatternFacts Bisection ArithmeticCode.
From Stringpred Require Py_index_interface Py_index_search.

(** The matches of x[i:]a are the suffixes with [count] ranks from [first] on. *)
Definition spanned (x : word) i a first count : Prop :=
  first + count <= length x /\
  forall r, r < length x -> In (suffix_at x r) (pattern_matches x i a) <-> first <= r < first + count.

Definition range_of first count : option (Z * Z) :=
  if count =? 0 then None else Some (Z.of_nat first, (Z.of_nat (first + count) - 1)%Z).

Ltac by_parts :=
  repeat match goal with |- _ /\ _ => split | |- (_, _) = (_, _) => f_equal | |- Some _ = Some _ => f_equal end;
  unfold len; lia.

Section Search.
  Context {fuel index x i} (Index : indexes index x) (Hi : i < length x) (Fuel : length x < fuel).

  Lemma ask_sa r : r < length x ->
    Py_index_interface.Index'sa index (Z.of_nat r) = Ok (Z.of_nat (suffix_at x r)).
  Proof. intros [Small E]%suffix_at_spec. rewrite <- E at 1. now apply answers_sa. Qed.

  Lemma ask_following r : rank x i < r < length x -> extending x i r ->
    Py_index_interface.Index'ra index (Z.of_nat (suffix_at x r) + (len x - Z.of_nat i)) = Ok (following x i r).
  Proof.
    intros Hr E. pose proof (extending_longer x i Hi r Hr E). unfold following, len.
    rewrite <- (answers_ra _ _ Index) by lia. f_equal. lia.
  Qed.

  Lemma pattern_range_ok a : exists first count,
    Py_index_search.pattern_range fuel index (Z.of_nat i) a = Ok (range_of first count) /\
    spanned x i a first count.
  Proof.
    enough (returns (Py_index_search.pattern_range fuel index (Z.of_nat i) a)
              (fun found => exists first count, found = range_of first count /\ spanned x i a first count))
      as (? & -> & first & count & -> & ?) by eauto.
    unfold Py_index_search.pattern_range.
    rewrite (answers_n _ _ Index), exact_ok, (answers_isa _ _ Index) by easy. cbn [bind].
    pose proof (rank_lt x i Hi) as Rank. set (start := rank x i) in *.
    (* Lines 4 to 13: the suffixes that start with x[i:] have the ranks from [start] to [limit - 1]. *)
    eapply returns_bind.
    { apply (bisection (extending x i) (fun l _ => Z.of_nat (max start (l - 1))) start (length x));
        [by_parts|lia|lia|reflexivity|now apply extending_down|].
      intros l h mid Hl Hh ->. destruct (suffix_at_spec x mid) as [Small _]; [lia|].
      rewrite ask_sa by lia. cbn [bind]. rewrite (answers_lce _ _ Index) by easy. cbn [bind].
      unfold extending. pose proof (extends_iff_lce x i _ Hi Small) as Test. unfold len.
      destruct (Z.leb_spec (Z.of_nat (length x) - Z.of_nat i) (Z.of_nat (common_extension x i (suffix_at x mid))));
        apply returns_ok; rewrite <- Test; [left|right]; by_parts. }
    intros s (limit & -> & Limit & Extends). cbv beta iota.
    assert (start < limit) by (apply Extends; [lia|now apply extending_self]).
    assert (Match : forall r, r < length x ->
      In (suffix_at x r) (pattern_matches x i a) <-> start < r < limit /\ following x i r = a).
    { intros r Hr. rewrite match_at_rank by easy. fold start.
      destruct (lt_dec start r); [rewrite Extends by lia|]; tauto. }
    assert (Mono : forall r s, start < r <= s -> s < limit -> following x i r <= following x i s).
    { intros. apply following_mono; auto; [|apply Extends]; lia. }
    assert (Ask : forall r, start < r < limit ->
      Py_index_interface.Index'ra index (Z.of_nat (suffix_at x r) + (len x - Z.of_nat i)) = Ok (following x i r)).
    { intros. apply ask_following; [|apply Extends]; lia. }
    assert (Absent : (forall r, start < r < limit -> following x i r <> a) ->
      returns (Ok None) (fun found => exists first count, found = range_of first count /\ spanned x i a first count)).
    { intros No. apply returns_ok. exists 0, 0. split; auto. split; [lia|].
      intros r Hr. rewrite Match by easy. specialize (No r). lia. }
    clear Extends. rewrite eqb_nat, Nat.max_r by lia.
    destruct (Nat.eqb_spec (limit - 1) start); [apply Absent; lia|].
    (* Lines 16 to 26: from [first] on, their next symbol is at least [a]. *)
    eapply returns_bind.
    { apply (bisection (fun r => following x i r < a) (fun _ h => if h <? limit then Some (Z.of_nat h) else None)
               (S start) limit);
        [rewrite Nat.ltb_irrefl; by_parts|lia|lia|reflexivity|intros r s; specialize (Mono r s); lia|].
      intros l h mid Hl Hh ->. rewrite ask_sa by lia. cbn [bind]. rewrite Ask by lia. cbn [bind].
      rewrite (proj2 (Nat.ltb_lt mid limit)) by lia.
      destruct (Nat.leb_spec a (following x i mid)); apply returns_ok; [right|left]; by_parts. }
    intros s (first & -> & First & Below). cbv beta iota.
    (* Lines 27 and 28. *)
    destruct (Nat.ltb_spec first limit); cbn [is_none as_some bind].
    2: { apply Absent. intros r. specialize (Below r). lia. }
    rewrite ask_sa by lia. cbn [bind]. rewrite Ask by lia. cbn [bind].
    destruct (Nat.eqb_spec (following x i first) a) as [Found|]; cbn [negb].
    2: { apply Absent. intros r. pose proof (Below r). pose proof (Below first). pose proof (Mono first r). lia. }
    (* Lines 29 to 38: from [stop] on, it is above [a]. *)
    eapply returns_bind.
    { apply (bisection (fun r => following x i r <= a)
               (fun l _ => if first <? l then Some (Z.of_nat l - 1)%Z else None) first limit);
        [rewrite Nat.ltb_irrefl; by_parts|lia|lia|reflexivity|intros r s; specialize (Mono r s); lia|].
      intros l h mid Hl Hh ->. rewrite ask_sa by lia. cbn [bind]. rewrite Ask by lia. cbn [bind].
      rewrite (proj2 (Nat.ltb_lt first (S mid))) by lia.
      destruct (Nat.leb_spec (following x i mid) a); apply returns_ok; [left|right]; by_parts. }
    intros s (stop & -> & Stop & AtMost). cbv beta iota.
    assert (first < stop) by (apply AtMost; lia). rewrite (proj2 (Nat.ltb_lt first stop)) by easy.
    apply returns_ok. exists first, (stop - first). unfold range_of, spanned.
    replace (first + (stop - first)) with stop by lia.
    split; [destruct (Nat.eqb_spec (stop - first) 0); [lia|easy]|]. split; [lia|].
    intros r Hr. rewrite Match by easy. specialize (Below r). specialize (AtMost r). clear - Below AtMost First Stop. lia.
  Qed.

  Lemma count_spanned a first count : spanned x i a first count -> length (pattern_matches x i a) = count.
  Proof.
    intros [Fit H]. pose proof (Permutation_length (ranks_of_matches _ _ _ _ _ Fit H)) as E.
    now rewrite map_length, seq_length in E.
  Qed.

  Lemma ipc_ok a : Py_index_search.ipc fuel index (Z.of_nat i) a = Ok (len (pattern_matches x i a)).
  Proof.
    unfold Py_index_search.ipc, len. destruct (pattern_range_ok a) as (first & count & -> & ->%count_spanned).
    destruct count; [easy|]. cbn [range_of Nat.eqb bind is_none as_some]. f_equal. lia.
  Qed.

  Lemma ipm_ok a :
    Py_index_search.ipm fuel index (Z.of_nat i) a = Ok None /\ pattern_matches x i a = [] \/
    exists j, Py_index_search.ipm fuel index (Z.of_nat i) a = Ok (Some (Z.of_nat j)) /\ In j (pattern_matches x i a).
  Proof.
    unfold Py_index_search.ipm. destruct (pattern_range_ok a) as (first & [|count] & -> & Span).
    - left. split; auto. now apply length_zero_iff_nil, (count_spanned a first).
    - right. destruct Span as [Fit H]. exists (suffix_at x first). cbn [range_of Nat.eqb bind is_none as_some].
      rewrite ask_sa by lia. split; auto. apply H; lia.
  Qed.
End Search.
