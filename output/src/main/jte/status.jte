@import org.cacekit.output.support.diagnose.DiagnosisText
@import org.cacekit.diagnostics.Finding
@param Finding.Status status
<span class="status ${status.name()}">${DiagnosisText.label(status)}</span>
