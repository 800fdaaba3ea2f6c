using Ipdsp.Cli;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new Interruption();
return await Tool.RunAsync(args, new(), interruption.Token);
