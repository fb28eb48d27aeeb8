export interface Plan {
  name: string;
  description: string;
  /** Dollars a month. */
  price: number;
  /** How many jobs the price includes. */
  jobs: number;
  /** Dollars a month for each further job. A plan without it has a hard limit. */
  extraJob?: number;
  features: string[];
  featured?: boolean;
}

export type Rate = Pick<Plan, 'name' | 'price' | 'jobs' | 'extraJob'>;

export function monthlyCost({price, jobs, extraJob = Infinity}: Rate, wanted: number): number {
  return wanted <= jobs ? price : price + (wanted - jobs) * extraJob;
}
