using Ipdsp.Functions;
using Microsoft.Extensions.Hosting;

_ = HostWatch.ExitWithHostAsync();
await FunctionsApp.CreateBuilder(args).Build().RunAsync();
