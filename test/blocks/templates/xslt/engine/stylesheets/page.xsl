<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="tcm h">
  <xsl:output doctype-system="about:legacy-compat"/>
  <xsl:attribute-set name="box"><xsl:attribute name="class">box</xsl:attribute></xsl:attribute-set>
  <xsl:template match="/tcm:Page">
    <html>
      <head>
        <title><xsl:value-of select="tcm:Data/tcm:Title"/></title>
        <script src="/site.js"/>
        <script>if (a &lt; b &amp;&amp; c) go();</script>
        <xsl:comment> built by the harbour office </xsl:comment>
      </head>
      <body>
        <div xsl:use-attribute-sets="box" data-options="{{size: {1 + 2}}}"/>
        <p>One<br/>two <xsl:text disable-output-escaping="yes">&amp;copy;</xsl:text></p>
        <input type="checkbox" checked="checked"/>
        <xsl:value-of select=".//h:embed" disable-output-escaping="yes"/>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
