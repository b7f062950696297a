(** Statements: what holds of every tie-break (section 2.2). *)

From Stringpred Require Export Predictors.

Definition canonical_follows : Prop :=
  forall sigma ballots x, 0 < sigma ->
    let predictor := fun history => winners sigma (ballots history) in
    follows predictor x (canonical predictor x).

Definition unlucky_is_worst : Prop :=
  forall predictor x guess, follows predictor x guess ->
    follows predictor x (unlucky predictor x) /\
    mistakes x guess <= mistakes x (unlucky predictor x).
