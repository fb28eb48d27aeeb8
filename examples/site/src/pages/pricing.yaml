# Props for pricing.tsx, as this file has the same name.
plans:
  - name: Hobby
    description: For a side project or a home server.
    price: 0
    jobs: 10
    features: [Email alerts, 7 days of history, One user]
  - name: Team
    description: For a product that people rely on.
    price: 19
    jobs: 50
    extraJob: 0.3
    features: ['Email, text and webhook alerts', 90 days of history, Unlimited users]
    featured: true
  - name: Fleet
    description: For many services and many teams.
    price: 89
    jobs: 500
    extraJob: 0.1
    features: [On-call schedules, Two years of history, Single sign-on]
