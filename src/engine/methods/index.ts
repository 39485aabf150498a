import { InputError } from "../errors";
import { foldKeyword, matchKeyword, shown } from "../keywords";
import { bayes } from "./bayes";
import { clopperPearson } from "./clopper-pearson";
import { flat } from "./flat";
import { jeffreys } from "./jeffreys";
import type { Method } from "./method";
import { wald } from "./wald";
import { wilson } from "./wilson";

/** Every method, in the order of menus: the everyday ones first. */
export const METHODS: readonly Method[] = [bayes, flat, jeffreys, wilson, wald, clopperPearson];

const BY_KEYWORD = Object.fromEntries(
  METHODS.flatMap((method) => [method.id, ...method.aliases].map((keyword) => [keyword, method])),
);

/** The method with this name or alias. The default is the paper's. */
export function parseMethod(word?: string | null): Method {
  if (word == null || word === "") return bayes;
  if (foldKeyword(word) === "beta") {
    throw new InputError(
      `method is ${shown(word)}, which is ambiguous. Write "bayes" for Cameron's beta quantiles, or "clopper-pearson" for what statsmodels calls beta.`,
    );
  }
  return matchKeyword("method", word, BY_KEYWORD);
}
