import type { Rule } from "./brand.js";
import type {
  Above,
  Below,
  Between,
  Describe,
  Finite,
  IgnoreCase,
  Infinite,
  Length,
  Min,
  NaPolicy,
  Not,
  Positive,
  Probability,
  SumsTo,
  Unique,
  Vector,
} from "./types.js";

/** A vector of numbers from 0 to 1. */
export type Probabilities<Na extends NaPolicy = "warn"> = Vector<Probability, Na>;
/** A vector of numbers of at least 0. */
export type BayesFactors<Na extends NaPolicy = "warn"> = Vector<number & Min<0>, Na>;
/** A vector of any numbers. */
export type LogBayesFactors<Na extends NaPolicy = "warn"> = Vector<number, Na>;
/** "Jeffreys" or "Kass-Raftery", in any letter case. */
export type BayesFactorScale = IgnoreCase<"Jeffreys" | "Kass-Raftery">;
/** A positive finite number other than 1. */
export type LogBase = Positive & Not<1>;
/** A number strictly between 0 and 1. */
export type BernoulliParameter = number & Above<0> & Below<1>;
/** One or more numbers greater than 0. */
export type DirichletParameters = Vector<number & Above<0>>;
/** Two numbers greater than 0. */
export type BetaParameters = DirichletParameters & Length<2>;
/** One or more zeros. */
export type HaldaneParameters = Vector<number & Between<0, 0>>;
/** Numbers strictly between 0 and 1 that sum to 1. */
export type MultinomialParameters = Vector<BernoulliParameter> & SumsTo<1>;
/** A vector of strings. */
export type Strings<Na extends NaPolicy = "allow"> = Vector<string, Na>;
/** One string, boolean or number that is not NaN. */
export type Category = Describe<string | boolean | Finite | Infinite, "a string, a boolean or a number other than NaN">;
/** A vector of strings, of numbers or of booleans. */
export type CategoricalData<Na extends NaPolicy = "allow"> = Describe<
  Vector<string, Na> | Vector<number, Na> | Vector<boolean, Na>,
  "a non-empty array of strings, numbers or booleans, all of one type"
>;
/** Distinct categories of one type, none missing. */
export type Categories = Describe<
  CategoricalData<"forbid"> & Unique,
  "a non-empty array of distinct strings, numbers or booleans, all of one type"
>;
/** Categorical data with at most two levels, counting the named parameter's value. Warns if that value is not observed. */
export type DichotomousData<Success extends string, Na extends NaPolicy = "allow"> = CategoricalData<Na> &
  Rule<"levels", Success, 2>;
/** Categorical data with any number of levels. Warns if the named parameter's value is not observed. */
export type CategoricalAsDichotomous<Success extends string, Na extends NaPolicy = "allow"> = CategoricalData<Na> &
  Rule<"levels", Success>;
