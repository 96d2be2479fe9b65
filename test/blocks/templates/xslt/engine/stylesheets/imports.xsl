<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="h">
  <xsl:import href="base.xsl"/>
  <xsl:output method="html" indent="no"/>
  <xsl:include href="parts.xsl"/>
  <xsl:variable name="tone" select="'loud'"/>
  <xsl:template match="/"><xsl:apply-templates select="//h:Notice/*"/><xsl:call-template name="signature"/></xsl:template>
  <xsl:template match="h:heading"><header><xsl:apply-imports/></header></xsl:template>
</xsl:stylesheet>
