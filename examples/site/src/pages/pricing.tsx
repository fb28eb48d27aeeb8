import {Module, type PageProps} from 'jsx-page-loader/injectors';
import {Layout} from '../components/Layout';
import {Calculator} from '../components/Calculator';
import {Intro} from '../components/Intro';
import type {Plan} from '../plans';
import css from './pricing.module.css';

const description = 'Start free, and pay by the job as you grow. Check-ins and alerts are never metered.';

export default function Pricing({plans}: PageProps<{plans: Plan[]}>) {
  const rates = plans.map(({name, price, jobs, extraJob}) => ({name, price, jobs, extraJob}));
  return (
    <Layout title="Pricing" description={description}>
      <div className="container">
        <Intro title="Pay for jobs, not for alerts" lead={description} />
        <div className={css.plans}>
          {plans.map((plan) => (
            <PlanCard key={plan.name} {...plan} />
          ))}
        </div>
        <section className={css.questions}>
          <h2>Good to know</h2>
          <dl>
            <div>
              <dt>What counts as a job?</dt>
              <dd>One schedule with one check-in address, whether it runs each minute or each year.</dd>
            </div>
            <div>
              <dt>Do paused jobs count?</dt>
              <dd>No. A paused job keeps its history and costs nothing until you resume it.</dd>
            </div>
            <div>
              <dt>Can I change plans?</dt>
              <dd>At any time. What is left of the old plan is credited to the new one.</dd>
            </div>
          </dl>
        </section>
      </div>
      <section className={css.estimate}>
        <div className="container">
          <h2>Estimate your bill</h2>
          <p className="lead">Say how many jobs you run, and see the plan that costs least.</p>
          {/* Neither the calculator nor React is fetched until this scrolls into view. */}
          <Module hydratable when="visible">
            <Calculator rates={rates} />
          </Module>
        </div>
      </section>
    </Layout>
  );
}

function PlanCard({name, description, price, jobs, extraJob, features, featured}: Plan) {
  return (
    <section className={featured ? css.featured : undefined}>
      <h2>{name}</h2>
      <p>{description}</p>
      <p className={css.price}>
        <strong>${price}</strong> a month
      </p>
      <ul>
        <li>
          {jobs} jobs{extraJob ? `, then $${extraJob.toFixed(2)} each` : ''}
        </li>
        {features.map((feature) => (
          <li key={feature}>{feature}</li>
        ))}
      </ul>
      <a className={featured ? 'button' : 'button quiet'} href="/blog/first-check/">
        Start with {name}
      </a>
    </section>
  );
}
