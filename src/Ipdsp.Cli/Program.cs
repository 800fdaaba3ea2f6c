using System.CommandLine;

var root = new RootCommand("Plans the production and delivery of perishable goods, and benchmarks methods that do so.");
return await root.Parse(args).InvokeAsync();
