(** Proofs: the upper half of equation 21.

    The history is kept as a 2-3 tree of rules. The next factor is a prefix of a power of a suffix
    of the history. Cutting a tree, squaring it up and joining two trees each take O(log n) edges.
    The plan is Rytter's, who uses AVL trees. *)

From Stringpred Require Export Section4 Building Lz77Proofs.

Inductive tree (D : list (list word)) : nat -> word -> Prop :=
| leaf a : tree D 0 [a]
| fork2 h u v : tree D h u -> tree D h v -> known D (u ++ v) -> tree D (S h) (u ++ v)
| fork3 h u v w : tree D h u -> tree D h v -> tree D h w -> known D (u ++ v ++ w) ->
    tree D (S h) (u ++ v ++ w).

Lemma tree_known D h w : tree D h w -> known D w.
Proof. destruct 1; auto. now left. Qed.

Lemma tree_length D h w : tree D h w -> 2 ^ h <= length w.
Proof. induction 1; rewrite ?app_length; simpl; lia. Qed.

Lemma tree_height D h w n : tree D h w -> length w <= n -> h <= Nat.log2 n.
Proof. intros T%tree_length ?. apply (level_le_log2 (le_n 2)). lia. Qed.

(** D' extends D by at most c edges. *)
Definition grown D D' c :=
  cost D' <= cost D + c /\ (plan D -> plan D') /\ forall h w, tree D h w -> tree D' h w.

Lemma grown_refl D c : grown D D c.
Proof. split; auto. lia. Qed.

Lemma grown_trans {D D1 D2 a b} c : grown D D1 a -> grown D1 D2 b -> a + b <= c -> grown D D2 c.
Proof. intros (? & ? & ?) (? & ? & ?) ?. split; auto. lia. Qed.

Lemma grown_more {D D' a} c : grown D D' a -> a <= c -> grown D D' c.
Proof. intros (? & ?) ?. split; auto. lia. Qed.

Lemma grown_tree {D D' c h w} : grown D D' c -> tree D h w -> tree D' h w.
Proof. intros G. apply G. Qed.

Lemma grown_rule D h pieces : Forall (tree D h) pieces -> grown D (pieces :: D) (length pieces).
Proof.
  intros T. split; [rewrite cost_cons; lia|]. split.
  - split; auto. revert T. apply Forall_impl, tree_known.
  - induction 1; [apply leaf|apply fork2|apply fork3]; auto using known_cons.
Qed.

Lemma make2 {D h u v} : tree D h u -> tree D h v -> exists D', grown D D' 2 /\ tree D' (S h) (u ++ v).
Proof.
  intros. assert (G : grown D ([u; v] :: D) 2) by (apply (grown_rule D h); auto).
  eexists. split; [exact G|]. apply fork2; try now apply G. right. left. simpl. now rewrite app_nil_r.
Qed.

Lemma make3 {D h u v w} : tree D h u -> tree D h v -> tree D h w ->
  exists D', grown D D' 3 /\ tree D' (S h) (u ++ v ++ w).
Proof.
  intros. assert (G : grown D ([u; v; w] :: D) 3) by (apply (grown_rule D h); auto).
  eexists. split; [exact G|]. apply fork3; try now apply G. right. left. simpl. now rewrite app_nil_r.
Qed.

(** Everything is proved once for both directions of reading. *)
Section Direction.
  Context (forward : bool).
  Definition cat (u v : word) := if forward then u ++ v else v ++ u.
  Infix "**" := cat (at level 60, right associativity).

  Lemma cat_assoc u v w : (u ** v) ** w = u ** v ** w.
  Proof. unfold cat. destruct forward; now rewrite app_assoc. Qed.

  Lemma cat2 {D h u v} : tree D h u -> tree D h v -> exists D', grown D D' 2 /\ tree D' (S h) (u ** v).
  Proof. unfold cat. destruct forward; auto using make2. Qed.

  Lemma cat3 {D h u v w} : tree D h u -> tree D h v -> tree D h w ->
    exists D', grown D D' 3 /\ tree D' (S h) (u ** v ** w).
  Proof. unfold cat. destruct forward; rewrite <- ?app_assoc; auto using make3. Qed.

  (** One tree or two, of height h. *)
  Definition few D h x := tree D h x \/ exists u v, x = u ** v /\ tree D h u /\ tree D h v.

  Lemma few_grown {D D' c h x} : grown D D' c -> few D h x -> few D' h x.
  Proof. intros (_ & _ & G) [|(u & v & ? & ? & ?)]; [left|right; exists u, v]; auto. Qed.

  Lemma children {D h x} : tree D (S h) x -> exists u v, x = u ** v /\ few D h u /\ tree D h v.
  Proof.
    unfold few, cat. inversion 1 as [|? u v|? u v w]; destruct forward.
    - exists u, v. auto.
    - exists v, u. auto.
    - exists (u ++ v), w. rewrite app_assoc. eauto 8.
    - exists (v ++ w), u. eauto 8.
  Qed.

  Lemma join_few d : forall D g u v, tree D (d + g) u -> tree D g v ->
    exists D', grown D D' (4 * d) /\ few D' (d + g) (u ** v).
  Proof.
    induction d as [|d IH]; intros D g x v Tx Tv.
    - exists D. split; [apply grown_refl|right; eauto].
    - destruct (children Tx) as (u & c & -> & Fu & Tc). fold plus in *.
      destruct (IH D g c v Tc Tv) as (D1 & G1 & F). apply (few_grown G1) in Fu. rewrite cat_assoc.
      enough (exists D2, grown D1 D2 4 /\ few D2 (S (d + g)) (u ** c ** v)) as (D2 & G2 & ?).
      { exists D2. split; auto. apply (grown_trans _ G1 G2). lia. }
      destruct Fu as [Tu|(a & b & -> & Ta & Tb)], F as [Tw|(e & f & -> & Te & Tf)].
      + destruct (cat2 Tu Tw) as (D2 & G & ?). exists D2. split; [apply (grown_more _ G); lia|now left].
      + destruct (cat3 Tu Te Tf) as (D2 & G & ?). exists D2. split; [apply (grown_more _ G); lia|now left].
      + rewrite cat_assoc.
        destruct (cat3 Ta Tb Tw) as (D2 & G & ?). exists D2. split; [apply (grown_more _ G); lia|now left].
      + destruct (cat2 Ta Tb) as (D2 & G2 & T2).
        destruct (cat2 (grown_tree G2 Te) (grown_tree G2 Tf)) as (D3 & G3 & T3).
        exists D3. split; [now apply (grown_trans _ G2 G3)|]. apply (grown_tree G3) in T2. right. eauto.
  Qed.

  (** Joining costs 4 edges for each level between the lower tree and the result. *)
  Lemma join {D h g u v} : few D h u -> tree D g v -> g <= h ->
    exists D' f, g <= f <= S h /\ grown D D' (4 * (f - g)) /\ tree D' f (u ** v).
  Proof.
    intros F Tv Hg. replace h with (h - g + g) in * by lia. set (d := h - g) in *. clearbody d.
    destruct F as [Tu|(a & b & -> & Ta & Tb)].
    - destruct (join_few d D g u v Tu Tv) as (D1 & G1 & [T|(e & f & -> & Te & Tf)]).
      + exists D1, (d + g). split; [lia|]. split; auto. apply (grown_more _ G1). lia.
      + destruct (cat2 Te Tf) as (D2 & G2 & ?). exists D2, (S (d + g)).
        split; [lia|]. split; auto. apply (grown_trans _ G1 G2). lia.
    - rewrite cat_assoc. destruct (join_few d D g b v Tb Tv) as (D1 & G1 & F).
      apply (grown_tree G1) in Ta. destruct F as [T|(e & f & -> & Te & Tf)];
        [destruct (cat2 Ta T) as (D2 & G2 & ?)|destruct (cat3 Ta Te Tf) as (D2 & G2 & ?)];
        exists D2, (S (d + g)); (split; [lia|]); split; auto; apply (grown_trans _ G1 G2); lia.
  Qed.

  Lemma cat_cases u v x y : u ** v = x ** y ->
    (exists l, u = x ** l) \/ exists l, l <> [] /\ x = u ** l /\ v = l ** y.
  Proof.
    unfold cat. destruct forward; intros ([|a l] & [[-> ->]|[-> ->]])%app_eq_app; eauto.
    1, 3: left; exists []; now rewrite ?app_nil_r.
    all: right; now exists (a :: l).
  Qed.

  (** The costs of the joins along the cut telescope. *)
  Lemma cut h : forall D x y, tree D h (x ** y) -> x <> [] ->
    exists D' g, g <= h /\ grown D D' (4 * g) /\ tree D' g x.
  Proof.
    induction h as [|h IH]; intros D x y T Hx.
    - exists D, 0. split; auto. split; [apply grown_refl|]. inversion T as [a Zero E| |].
      apply (f_equal (@length _)) in E. destruct x as [|b [|]]; [easy|apply leaf|].
      unfold cat in E. destruct forward; rewrite app_length in E; simpl in E; lia.
    - assert (Within : forall x y, tree D h (x ** y) -> x <> [] ->
                exists D' g, g <= S h /\ grown D D' (4 * g) /\ tree D' g x).
      { intros x' y' T' Hx'. destruct (IH D x' y' T' Hx') as (D' & g & ? & ?). exists D', g. auto. }
      assert (After : forall u x y, few D h u -> tree D h (x ** y) -> x <> [] ->
                exists D' g, g <= S h /\ grown D D' (4 * g) /\ tree D' g (u ** x)).
      { intros u x' y' F T' Hx'. destruct (IH D x' y' T' Hx') as (D1 & g & Hg & G1 & T1).
        destruct (join (few_grown G1 F) T1 Hg) as (D2 & f & ? & G2 & ?).
        exists D2, f. split; [lia|]. split; auto. apply (grown_trans _ G1 G2). lia. }
      destruct (children T) as (u & v & E & F & Tv).
      destruct (cat_cases _ _ _ _ (eq_sym E)) as [[l ->]|(l & ? & -> & ->)]; [|eauto].
      destruct F as [|(a & b & E' & Ta & Tb)]; [eauto|].
      destruct (cat_cases _ _ _ _ (eq_sym E')) as [[l' ->]|(l' & ? & -> & ->)]; [eauto|].
      apply (After a l' l); auto. now left.
  Qed.
End Direction.

Lemma squares j : forall D h p, tree D h p ->
  exists D', grown D D' (2 * j) /\ tree D' (j + h) (concat (repeat p (2 ^ j))).
Proof.
  induction j as [|j IH]; intros D h p T.
  - exists D. simpl. rewrite app_nil_r. auto using grown_refl.
  - destruct (IH D h p T) as (D1 & G1 & T1). destruct (make2 T1 T1) as (D2 & G2 & T2).
    exists D2. split; [apply (grown_trans _ G1 G2); lia|].
    cbn [Nat.pow Nat.mul]. now rewrite Nat.add_0_r, repeat_app, concat_app.
Qed.

Lemma overlapping_copy (p f : word) r :
  prefix f (p ++ f) -> length f <= r * length p -> prefix f (concat (repeat p r)).
Proof.
  intros [y E] Short.
  assert (exists w, concat (repeat p r) ++ f = f ++ w) as [w Hw].
  { clear Short. induction r as [|r [w IH]]; [exists []; now rewrite app_nil_r|].
    exists (y ++ w). simpl. now rewrite <- app_assoc, IH, app_assoc, E, app_assoc. }
  assert (Len : length (concat (repeat p r)) = r * length p).
  { clear. induction r; simpl; rewrite ?app_length; lia. }
  apply prefix_iff. split; [lia|]. intros t Ht.
  now rewrite <- (app_nth1 f w), <- Hw, app_nth1 by lia.
Qed.

Lemma factor_tree D h u f n : tree D h u -> length (u ++ f) <= n -> 0 < length f ->
  length f = 1 \/ repeats (u ++ f) (length u) (length f) ->
  exists D' g, grown D D' (10 * Nat.log2 n + 2) /\ tree D' g f.
Proof.
  rewrite app_length. intros T Hn Hf [One|(i & Hi & Copy)].
  { exists D, 0. destruct f as [|a [|]]; try easy. auto using grown_refl, leaf. }
  set (p := skipn i u). assert (Len : length p = length u - i) by apply skipn_length.
  rewrite <- (firstn_skipn i u) in T. fold p in T.
  destruct (cut false h D p (firstn i u) T) as (D1 & g & _ & G1 & T1); [intros E; rewrite E in Len; simpl in Len; lia|].
  destruct (squares (S (Nat.log2 n)) D1 g p T1) as (D2 & G2 & T2).
  destruct (overlapping_copy p f (2 ^ S (Nat.log2 n))) as [y E].
  - apply prefix_iff. rewrite app_length. split; [lia|]. intros t Ht.
    rewrite <- (app_nth2_plus u f), Copy, <- nth_skipn, skipn_app by easy.
    now replace (i - length u) with 0 by lia.
  - pose proof (Nat.log2_spec n). pose proof (Nat.mul_le_mono_l 1 (length p) (2 ^ S (Nat.log2 n))). lia.
  - rewrite E in T2. destruct (cut true _ D2 f y T2) as (D3 & e & _ & G3 & T3); [now intros ->|].
    exists D3, e. split; auto. apply (grown_trans _ (grown_trans _ G1 G2 (le_n _)) G3).
    pose proof (tree_height _ _ _ n T1). pose proof (tree_height _ _ _ n T3). lia.
Qed.

Lemma append_tree D h g u f n : tree D h u -> tree D g f -> length (u ++ f) <= n ->
  exists D' e, grown D D' (4 * Nat.log2 n) /\ tree D' e (u ++ f).
Proof.
  intros Tu Tf Hn. destruct (Nat.le_ge_cases g h) as [L|L];
    [destruct (join true (or_introl Tu) Tf L) as (D' & e & _ & G & T)
    |destruct (join false (or_introl Tf) Tu L) as (D' & e & _ & G & T)];
    exists D', e; split; auto; apply (grown_more _ G); pose proof (tree_height _ _ _ n T Hn); lia.
Qed.

Theorem slc_at_most_lzc_log_proof : slc_at_most_lzc_log.
Proof.
  intros x. destruct (le_lt_dec (length x) 1) as [|Long]; [now apply slc_short|].
  destruct (proj1 (greedy_iff _ _) (lz77_greedy x)) as (F & Valid & _). unfold lzc.
  set (fs := lz77 x) in *. set (L := Nat.log2 (length x)). assert (0 < L) by now apply Nat.log2_pos.
  assert (Some : 0 < length fs) by (apply (start_lt F); cbn; lia).
  assert (Next : forall j, x.[0 : start fs (S j)] = x.[0 : start fs j] ++ factor fs j).
  { intros j. rewrite start_S. rewrite (factor_slice F j) at 2. apply slice_split; lia. }
  assert (Each : forall j, j < length fs ->
            exists D h, plan D /\ cost D <= 16 * j * L /\ tree D h x.[0 : start fs (S j)]).
  { induction j as [|j IH]; intros Hj; rewrite Next.
    - destruct (Valid 0 Hj) as [One|(i & Hi & _)]; [|now cbn in Hi].
      exists [], 0. destruct (factor fs 0) as [|a [|]]; try easy. repeat split; auto. apply leaf.
    - destruct IH as (D & h & HD & Cost & T); [lia|].
      set (u := x.[0 : start fs (S j)]) in *. set (f := factor fs (S j)).
      pose proof (factor_fits F (S j)) as Fit. fold f in Fit.
      assert (Len : length u = start fs (S j)) by (unfold u; rewrite length_slice; lia).
      assert (Hn : length (u ++ f) <= length x) by (rewrite app_length; lia).
      destruct (factor_tree D h u f _ T Hn (proj2 F _ Hj)) as (D1 & g & G1 & Tf).
      { destruct (Valid _ Hj) as [|(i & Hi & Copy)]; auto. right. exists i. rewrite Len. split; auto.
        intros t Ht. unfold u, f in *. rewrite <- Next, (start_S fs (S j)), !nth_slice by lia. now apply Copy. }
      destruct (append_tree D1 h g u f _ (grown_tree G1 T) Tf Hn) as (D2 & e & G2 & T2).
      destruct (grown_trans _ G1 G2 (le_n _)) as (C & ? & _). fold L in C.
      exists D2, e. repeat split; auto. lia. }
  destruct (Each (length fs - 1)) as (D & h & ? & ? & T%tree_known); [lia|].
  rewrite (start_end F), slice_all in T by lia.
  apply (buildable_slc [x]); [|apply in_eq]. exists D. auto.
Qed.
