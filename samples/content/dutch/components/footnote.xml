<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Voetnoot</Title>
  <Content>
    <Footnote xmlns="urn:fernhill">
      <text>
        <p>Prijzen gelden voor [PackSize]. Vanaf [FreeDelivery] bezorgen we gratis.</p>
      </text>
    </Footnote>
  </Content>
</Component>
