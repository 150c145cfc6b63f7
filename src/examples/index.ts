import caseStudy from '../../dsl/examples/case_study.alm';

export interface Example {
  name: string;
  title: string;
  /** The question that it answers. */
  description: string;
  text: string;
}

export const examples: readonly Example[] = [
  {
    name: 'case_study',
    title: 'The case study',
    description: 'Which contribution rates and asset mixes cannot be improved on?',
    text: caseStudy,
  },
];
