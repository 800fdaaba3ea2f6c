# Runs irace and prints its winner as an entry for a manifest's "methods". Progress goes to standard error.
#   Rscript tune.R --scenario scenario-ga.txt [any other option of irace]
sink(stderr())
main <- if (packageVersion("irace") >= "4") "irace_cmdline" else "irace.cmdline"
elites <- getExportedValue("irace", main)(commandArgs(trailingOnly = TRUE))
sink()

best <- as.list(irace::removeConfigurationsMetaData(elites)[1, ])
settings <- best[names(best) != "method" & !is.na(best)]
values <- vapply(settings, format, "", scientific = FALSE, digits = 15)
cat(sprintf(
  '{ "name": "%s", "label": "%s-tuned", "parameters": { %s } }\n',
  best$method, best$method, paste0('"', names(settings), '": ', values, collapse = ", ")
))
