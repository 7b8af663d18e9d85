(** Stabiliser chains. A chain lists a group as all products of one element from each level, and
    that it does so is a finite test. This stands in for every argument about parity and twists.
    Main result: [product_mul], that a chain which passes [is_group] is closed under products. *)
From Coq Require Import List Bool.
From Cubecert Require Import Facelets Perm.
Import ListNotations.

(* A level's elements, each beside its inverse, are told apart by the key of where they send its point. *)
Record level := { point : facelet; key : facelet -> facelet; pairs : list (perm * perm) }.
Definition elements l := map fst (pairs l).
Definition all_elements chain := flat_map elements chain.

Fixpoint product (chain : list level) g :=
  match chain with
  | [] => g = one
  | l :: rest => exists h u, product rest h /\ In u (elements l) /\ g = h ** u
  end.

(* Hints follow this order: the first level changes slowest. *)
Fixpoint products chain :=
  match chain with
  | [] => [one]
  | l :: rest => let hs := products rest in flat_map (fun u => map (fun h => h ** u) hs) (elements l)
  end.

Lemma products_complete chain : forall g, product chain g <-> In g (products chain).
Proof.
  induction chain as [|l rest IH]; cbn; intros g; [intuition|]. rewrite in_flat_map. split.
  - intros (h & u & ?%IH & ? & ->). exists u. split; [easy|]. now apply (in_map (fun h => h ** u)).
  - intros (u & ? & (h & <- & ?%IH)%in_map_iff). eauto.
Qed.

Lemma product_induction (P : perm -> Prop) chain :
  P one -> (forall g u, P g -> In u (all_elements chain) -> P (g ** u)) -> forall g, product chain g -> P g.
Proof.
  intros start. induction chain as [|l rest IH]; cbn; intros next g; [now intros ->|].
  intros (h & u & ? & ? & ->). apply next; [apply IH|]; auto using in_or_app.
Qed.

Lemma product_app upper lower : forall g, product (upper ++ lower) g ->
  exists h u, product lower h /\ product upper u /\ g = h ** u.
Proof.
  induction upper as [|l upper IH]; cbn; intros g; [exists g, one; now rewrite mul_one|].
  intros (h & u & (x & y & ? & ? & ->)%IH & ? & ->). exists x, (y ** u). rewrite mul_assoc. eauto 10.
Qed.

(* Sifting: divide by one element of each level, and see whether anything is left. *)
Fixpoint sifts chain g :=
  match chain with
  | [] => same g one
  | l :: rest =>
      let wanted := key l (entry g (point l)) in
      match find (fun both => key l (entry (fst both) (point l)) == wanted) (pairs l) with
      | Some both => sifts rest (g ** snd both)
      | None => false
      end
  end.

Fixpoint is_group chain :=
  match chain with
  | [] => true
  | l :: rest =>
      let generators := all_elements chain in
      forallb (fun both => same (snd both ** fst both) one) (pairs l) && sifts chain one && is_group rest
      && forallb (fun u => forallb (fun s => sifts chain (u ** s)) generators) (elements l)
  end.

Lemma sifts_product chain : is_group chain = true -> forall g, sifts chain g = true -> product chain g.
Proof.
  induction chain as [|l rest IH]; intros group g H; cbn [sifts] in H; [now reflect_tests|].
  destruct (find _ _) as [both|] eqn:found; [|easy]. apply find_some in found as [listed _].
  cbn [is_group] in group. reflect_tests. exists (g ** snd both), (fst both). repeat split; auto.
  - now apply in_map.
  - symmetry. auto using cancel, same_eq.
Qed.

Lemma product_one chain : is_group chain = true -> product chain one.
Proof.
  intros group. apply (sifts_product _ group). destruct chain; [easy|]. cbn [is_group] in group. now reflect_tests.
Qed.

Lemma product_mul chain :
  is_group chain = true -> forall g h, product chain g -> product chain h -> product chain (g ** h).
Proof.
  induction chain as [|l rest IH]; [cbn; intros _ g h -> ->; apply one_mul|].
  intros group g h Hg. pose proof (sifts_product _ group) as sifted.
  cbn [is_group] in group. apply andb_prop in group as [[_ lower]%andb_prop closed].
  revert h. apply product_induction; [now rewrite mul_one|].
  intros h s (a & u & Ha & Hu & E) Hs. reflect_tests. apply closed in Hu. reflect_tests.
  apply Hu, sifted in Hs as (b & v & ? & ? & E'). exists (a ** b), v. repeat split; auto.
  now rewrite mul_assoc, E, <- mul_assoc, E', mul_assoc.
Qed.

(* All below an upper level fix its point and, of its own, only the identity does. *)
Fixpoint fix_edges upper lower :=
  match upper with
  | [] => true
  | l :: rest =>
      let fixes u := entry u (point l) == point l in
      forallb fixes (all_elements (rest ++ lower))
      && forallb (fun u => implb (fixes u) (same u one)) (elements l) && fix_edges rest lower
  end.

Lemma drop_edge_levels upper lower g :
  fix_edges upper lower = true -> (forall x, In x (map point upper) -> entry g x = x) ->
  product (upper ++ lower) g -> product lower g.
Proof.
  intros test fixed. induction upper as [|l rest IH]; [easy|]. cbn [map In] in fixed.
  intros (h & u & Hh & Hu & E).
  cbn [fix_edges] in test. apply andb_prop in test as [[below own]%andb_prop more]. reflect_tests.
  assert (h_fixes : entry h (point l) = point l).
  { clear E. revert h Hh. apply product_induction; [apply entry_one|].
    intros h s K Hs. rewrite entry_mul, K. now apply same_facelet, below. }
  pose proof (fixed _ (or_introl eq_refl)) as edge.
  rewrite E, entry_mul, h_fixes in edge. apply same_facelet in edge.
  apply own in Hu. rewrite edge in Hu. apply same_eq in Hu as ->. rewrite mul_one in E. subst h. auto.
Qed.
