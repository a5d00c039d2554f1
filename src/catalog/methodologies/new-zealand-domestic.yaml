extends: new-zealand
id: new-zealand-domestic
name: New Zealand Domestic
description: The New Zealand index for local investors, whose dividends come with their imputation credits.
returns: { taxCredits: { companyTax: 0.28 } }
