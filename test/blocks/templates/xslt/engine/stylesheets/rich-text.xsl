<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:h="urn:harbour"
    xmlns:xhtml="http://www.w3.org/1999/xhtml"
    xmlns:tridion="http://www.tridion.com/ContentManager/5.0"
    exclude-result-prefixes="tcm xlink h xhtml">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/"><div><xsl:apply-templates select="//h:body/node()"/></div></xsl:template>
  <xsl:template match="xhtml:a[starts-with(@xlink:href, 'tcm:')]">
    <a tridion:href="{@xlink:href}"><xsl:apply-templates/></a>
  </xsl:template>
  <xsl:template match="xhtml:p[not(normalize-space(translate(., '&#160;', ' ')))]"/>
  <xsl:template match="xhtml:*">
    <xsl:element name="{local-name()}">
      <xsl:copy-of select="@*[not(namespace-uri()) and name() != 'style']"/>
      <xsl:apply-templates/>
    </xsl:element>
  </xsl:template>
</xsl:stylesheet>
