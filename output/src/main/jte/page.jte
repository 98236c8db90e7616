@import org.cacekit.api.result.Provenance
@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.Report
@import org.cacekit.output.support.report.StudyReport
@param StudyReport study
!{Provenance made = study.provenances().get(0);}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${study.heading()}</title>
@template.style()
</head>
<body>
<header>
  <p class="kicker">Randomized trial · ${study.hasReceipt() ? "complier average causal effects" : "intention to treat"}</p>
  <h1>@template.name(study.heading())</h1>
  <nav aria-label="Contents">
    <a href="#summary">Summary</a>
    @if(study.isSingle())
      @if(study.chapters().get(0).hasEstimates())
        <a href="#a1-effects">Effects</a>
        <a href="#a1-sample">Sample</a>
        <a href="#a1-checks">Checks</a>
        @if(study.hasReceipt())
          <a href="#a1-sensitivity">Sensitivity</a>
        @endif
      @endif
    @else
      @for(int i = 1; study.reports().size() > 1 && i <= study.reports().size(); i++)
        <a href="#table${i}">Table ${i}</a>
      @endfor
      @if(!study.chapters().isEmpty())
        <a href="#${study.chapters().get(0).id()}">Analyses</a>
      @endif
    @endif
    <a href="#warnings">Caveats (${study.caveats().size()})</a>
    <a href="#notes">Notes (${study.warnings().size()})</a>
    <a href="#assumptions">Assumptions</a>
    <a href="#methods">Methods</a>
    <a href="#provenance">Provenance</a>
    <a href="#tables">Tables</a>
  </nav>
</header>
<main>
<section id="summary">
  <h2>Summary</h2>
  @if(study.isSingle())
    @template.summary(study.chapters().get(0))
    @if(!study.reports().get(0).table().choices().shown().isEmpty())
      @template.exhibit(study.reports().get(0).exhibit())
    @endif
  @else
    @template.overview(study)
  @endif
</section>
@for(Report report : study.reports())
  @for(Chapter chapter : report.chapters())
    @if(study.isSingle())
      @template.chapter(chapter, 2)
    @else
      <article id="${chapter.id()}">
        <h2>@template.name(study.prefix(report) + chapter.name())</h2>
        @template.summary(chapter)
        @template.chapter(chapter, 3)
      </article>
    @endif
  @endfor
@endfor
<section id="warnings">
  <h2>Caveats and notes</h2>
  <h3>Caveats on the estimates</h3>
  @template.caveats(study.caveats())
  <p>${study.verdict()}</p>
  <h3 id="notes">Routine notes</h3>
  @if(study.warnings().isEmpty())
    <p>The data and the fits raised none.</p>
  @else
    <ul class="warnings">
      @for(String warning : study.warnings())
        <li>${warning}</li>
      @endfor
    </ul>
  @endif
</section>
@template.methods(study)
<section id="provenance">
  <h2>Provenance</h2>
  <dl>
    @for(var plan : study.plans())
      <dt>Plan</dt><dd>${plan.name()}</dd>
      <dt>SHA-256</dt><dd><code>${plan.sha256()}</code></dd>
    @endfor
    @for(var input : study.inputs())
      <dt>Data</dt><dd>${input.name()}</dd>
      @if(input.sha256() != null)
        <dt>SHA-256</dt><dd><code>${input.sha256()}</code></dd>
      @endif
    @endfor
    @for(String software : study.software())
      <dt>Software</dt><dd>${software}</dd>
    @endfor
    @if(made.build() != null)
      <dt>Build</dt>
      <dd>@if(made.build().commit() != null)<code>${made.build().commit()}</code>, on @endif${made.build().platform()} with Java from ${made.build().java()}</dd>
    @endif
    @for(Provenance.Plugin plugin : made.plugins())
      <dt>Plug-in</dt><dd>${plugin.name()} <code>${plugin.sha256()}</code></dd>
    @endfor
  </dl>
  @if(!study.command().isEmpty())
    <p>This command makes the page again:</p>
    <div class="command">
      @for(String line : study.command())
        <code>${line}</code>
      @endfor
    </div>
  @endif
</section>
<section id="tables">
  <h2>Tables</h2>
  @for(Report report : study.reports())
    @for(Chapter chapter : report.chapters())
      @if(!study.isSingle())
        <h3 class="analysis">@template.name(study.prefix(report) + chapter.name())</h3>
      @endif
      @template.document(report.tables(chapter), study.isSingle() ? 3 : 4)
    @endfor
    @template.document(report.subgroupTests(), 3)
  @endfor
</section>
</main>
</body>
</html>
