export type Emphasis = 'em' | 'strong' | 'del';

export interface Span {
  name: Emphasis;
  needsTags: boolean;
}

export interface Token {
  /** `text` and `label`, which is a link's text, are yet to be escaped. `markup` is written as it is. */
  kind: 'text' | 'label' | 'markup' | 'break' | 'open' | 'close';
  value: string;
  /** Shared by the two ends of an emphasis. */
  span?: Span;
}
